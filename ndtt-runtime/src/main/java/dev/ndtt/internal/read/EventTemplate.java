package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Builds an event from a row's cells, as in {@code buy({customer},{product})}.
 *
 * @param columns the names in braces, in order
 * @param shape the template as an atom, with a numbered word standing for each cell
 */
public record EventTemplate(String text, List<String> columns, Atom shape) {
  private static final Pattern BRACES = Pattern.compile("\\{([^{}]+)}");
  private static final String STAND_IN = "cell_of_column_";
  private static final Pattern STAND_INS = Pattern.compile(STAND_IN + "(\\d+)_");

  /** Reads a template, or says what is wrong with it. */
  public static EventTemplate parse(String text) {
    List<String> columns = new ArrayList<>();
    String atom =
        BRACES
            .matcher(text)
            .replaceAll(
                match -> {
                  columns.add(match.group(1).strip());
                  return STAND_IN + (columns.size() - 1) + "_";
                });
    String fault =
        Words.quote(text)
            + " is not an event template; write an atom with columns in braces, such as"
            + " buy({customer},{product})";
    if (atom.contains("{") || atom.contains("}") || text.contains(STAND_IN)) {
      throw new NdttException(fault);
    }
    try {
      return new EventTemplate(text, List.copyOf(columns), Atom.parse(atom));
    } catch (NdttException e) {
      throw new NdttException(fault, e);
    }
  }

  /** Tells whether the template is one column alone, whose cells are then whole atoms. */
  public boolean namesColumn() {
    return shape.arguments().isEmpty() && STAND_INS.matcher(shape.functor()).matches();
  }

  /** Returns the column whose cell is the whole of an argument, or else the empty text. */
  public String columnOf(int argument) {
    Matcher standIn = STAND_INS.matcher(shape.arguments().get(argument));
    return standIn.matches() ? columns.get(Integer.parseInt(standIn.group(1))) : "";
  }

  /** Returns the event for the cells of {@link #columns}. */
  Atom fill(List<String> cells) {
    List<String> arguments = new ArrayList<>(shape.arguments().size());
    for (String argument : shape.arguments()) {
      arguments.add(
          fill(argument, cells, AtomScanner.isCanonical(argument) && argument.endsWith(")")));
    }
    return new Atom(fill(shape.functor(), cells, false), arguments);
  }

  private static String fill(String part, List<String> cells, boolean withinTerm) {
    StringBuilder filled = new StringBuilder();
    int done = 0;
    for (int at = part.indexOf(STAND_IN); at >= 0; at = part.indexOf(STAND_IN, done)) {
      int digits = at + STAND_IN.length();
      int end = part.indexOf('_', digits);
      String cell = cells.get(Integer.parseInt(part, digits, end, 10));
      filled.append(part, done, at).append(withinTerm ? Spelling.constant(cell) : cell);
      done = end + 1;
    }
    return filled.append(part, done, part.length()).toString();
  }
}
