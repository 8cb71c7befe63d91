package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.read.Options.Setting;
import dev.ndtt.internal.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives meaning to the cells of rows, whether they come from a table or from JSON. */
final class RowReader {
  private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d.*");

  /** Spellings beyond this many are parsed each time, so that the cache stays small. */
  private static final int MAX_CACHED = 1 << 16;

  private final String file;
  private final Options options;
  private final LogAssembler assembler;
  private final TimeParser times;
  private final Consumer<String> warnings;
  private final Map<Object, Rows.Content> contents = new HashMap<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private @Nullable Columns cachedFor;
  private String lastName = "";
  private int lastSequence;
  private boolean warnedOfEmptyCell;
  private long count;

  /** A row whose time is in doubt, or that follows one that is. */
  private record Waiting(int sequence, String time, Rows.Content content, int line, long number) {}

  RowReader(
      String file,
      Options options,
      LogAssembler assembler,
      TimeParser times,
      Consumer<String> warnings) {
    this.file = file;
    this.options = options;
    this.assembler = assembler;
    this.times = times;
    this.warnings = warnings;
  }

  /**
   * Reads one row.
   *
   * @param cells each a {@code String}, or any other value of {@link Json}
   * @param sequence the sequence's name if no column gives it
   */
  void read(Columns columns, List<?> cells, String sequence, int line) {
    count++;
    Waiting row;
    double time;
    try {
      String text = timeText(columns, cells);
      boolean literal = cells.get(columns.time()) instanceof Json.Numeral && waiting.isEmpty();
      time = literal ? times.parseLiteral(text) : times.parse(text);
      String name = columns.sequence() < 0 ? sequence : text(columns, cells, columns.sequence());
      row = new Waiting(sequence(name), text, content(columns, cells, line), line, count);
    } catch (NdttException e) {
      throw located(e, line, count);
    }
    if (waiting.isEmpty() && !Double.isNaN(time)) {
      assembler.add(row.sequence(), time, row.content(), line);
    } else {
      waiting.add(row);
      if (!Double.isNaN(time)) {
        release();
      }
    }
  }

  /** Settles the doubts that the file has left. */
  void finish() {
    times.settle();
    release();
  }

  private void release() {
    for (Waiting row = waiting.peek(); row != null; row = waiting.peek()) {
      double time;
      try {
        time = times.parse(row.time());
      } catch (NdttException e) {
        throw located(e, row.line(), row.number());
      }
      if (Double.isNaN(time)) {
        return;
      }
      assembler.add(row.sequence(), time, row.content(), row.line());
      waiting.remove();
    }
  }

  private static String timeText(Columns columns, List<?> cells) {
    String time = text(columns, cells, columns.time());
    boolean split = columns.date() >= 0 && columns.date() != columns.time() && isTimeOfDay(time);
    return split ? text(columns, cells, columns.date()) + " " + time : time;
  }

  static boolean isTimeOfDay(String time) {
    return TIME_OF_DAY.matcher(time).matches();
  }

  private int sequence(String name) {
    if (name.isEmpty()) {
      throw new NdttException("the sequence is missing; every row must name its own");
    }
    if (!name.equals(lastName)) {
      lastSequence = assembler.sequence(Spelling.normalise(name));
      lastName = name;
    }
    return lastSequence;
  }

  Rows.Content content(Columns columns, List<?> cells, int line) {
    Rows.Content plain = event(columns, cells, line);
    boolean exogenous =
        columns.exogenous() >= 0 && truth(text(columns, cells, columns.exogenous()));
    List<Mark> marks = List.of();
    if (columns.marks() >= 0) {
      Object cell = cells.get(columns.marks());
      // A plain table may have a column of marks in some other sense.
      if (columns.template() == null || !(cell instanceof String text) || text.startsWith("[")) {
        marks = MarkReader.read(cell, assembler::share);
      }
    }
    return marks.isEmpty() && !exogenous
        ? plain
        : assembler.content(plain.event(), marks, exogenous);
  }

  private Rows.Content event(Columns columns, List<?> cells, int line) {
    EventTemplate template = columns.template();
    if (cachedFor != null && (cachedFor.template() == null) != (template == null)) {
      contents.clear();
    }
    cachedFor = columns;
    List<String> texts = new ArrayList<>(columns.event().size());
    for (int column : columns.event()) {
      texts.add(text(columns, cells, column));
    }
    Object key = texts.size() == 1 ? texts.get(0) : texts;
    Rows.Content content = contents.get(key);
    if (content == null) {
      Atom event = template == null ? atom(columns, texts.get(0)) : fill(template, texts, line);
      content = assembler.plainContent(event);
      if (contents.size() < MAX_CACHED) {
        contents.put(key, content);
      }
    }
    return content;
  }

  private static Atom atom(Columns columns, String text) {
    if (text.isEmpty()) {
      throw new NdttException("the event is missing");
    }
    try {
      return Atom.parse(text);
    } catch (NdttException e) {
      String column = columns.header().get(columns.event().get(0));
      String hint =
          "; to take each cell as a constant, give --event " + Words.quote("e({" + column + "})");
      throw text.contains("(") ? e : new NdttException(e.getMessage() + hint, e);
    }
  }

  private Atom fill(EventTemplate template, List<String> texts, int line) {
    // A model trained with e({event}) writes samples whose events are already whole.
    if (!options.isGiven(Setting.EVENT) && template.columns().equals(List.of("event"))) {
      String text = texts.get(0);
      if (text.startsWith(template.shape().functor() + "(") || text.matches("init|eos")) {
        return Atom.parse(text);
      }
    }
    if (texts.contains("") && !warnedOfEmptyCell) {
      warnedOfEmptyCell = true;
      warnings.accept(
          "warning: "
              + place(line, count)
              + ": the cell of "
              + Words.quote(template.columns().get(texts.indexOf("")))
              + " is empty; such cells are all the one constant \"\"");
    }
    return template.fill(texts.stream().map(Spelling::normalise).toList());
  }

  private static boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "x", "1", "1.0" -> true;
      case "false", "f", "no", "n", "", "0", "0.0" -> false;
      default -> throw new NdttException("exogenous is true or false, not " + Words.quote(text));
    };
  }

  private static String text(Columns columns, List<?> cells, int column) {
    Object cell = cells.get(column);
    if (cell instanceof String text) {
      return text;
    }
    if (cell instanceof Json.Numeral numeral) {
      return numeral.text();
    }
    throw new NdttException(
        Words.quote(columns.header().get(column)) + " must be one value, not a list or an object");
  }

  private NdttException located(NdttException fault, int line, long number) {
    return new NdttException(place(line, number) + ": " + fault.getMessage(), fault);
  }

  private String place(int line, long number) {
    return line > 0 ? file + ":" + line : number > 0 ? file + ", row " + number : file;
  }

  /** Names the place of the row that is to be read next. */
  String nextPlace(int line) {
    return place(line, count + 1);
  }
}
