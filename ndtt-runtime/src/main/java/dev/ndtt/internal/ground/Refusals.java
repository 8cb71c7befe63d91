package dev.ndtt.internal.ground;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.text.NearNames;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says why an atom is no fact. */
public final class Refusals {
  private static final int MOST_RULES = 8;

  private Refusals() {}

  /** Returns the reasons as indented lines, each after a line break. */
  public static String explain(World world, Atom atom) {
    return reasons(world, atom).stream().map(line -> "\n  " + line).collect(Collectors.joining());
  }

  /**
   * Returns the condition that fails in each rule that could prove the atom, and then any hints.
   */
  public static List<String> reasons(World world, Atom atom) {
    Schema schema = world.program().schema();
    int relation = world.program().relationOf(atom);
    if (relation < 0) {
      return List.of(
          schema.sourceName()
              + " has no relation "
              + atom.functor()
              + "/"
              + atom.arguments().size());
    }
    List<String> lines = new ArrayList<>();
    for (Rule rule : schema.rules()) {
      if (rule.head().relation() == relation && rule.isWritten() && lines.size() < MOST_RULES) {
        explainRule(world, rule, atom, lines);
      }
    }
    if (lines.isEmpty()) {
      lines.add("no rule of " + schema.sourceName() + " proves or launches it");
    }
    for (String constant : atom.arguments()) {
      if (world.symbols().find(constant) < 0) {
        lines.add(unknown(world.symbols(), constant));
      }
    }
    return lines;
  }

  private static void explainRule(World world, Rule rule, Atom atom, List<String> lines) {
    String place = world.program().schema().sourceName() + ":" + rule.line() + ": ";
    if (rule.kind() == Rule.Kind.DEDUCE) {
      Matcher matcher = new Matcher(world, rule);
      matcher.match(atom, values -> false);
      matcher.failure().ifPresent(cause -> lines.add(place + cause + ", in " + rule.text()));
    } else if (rule.kind() == Rule.Kind.LAUNCH) {
      lines.add(place + "it has no cell now from " + rule.text());
    } else if (rule.kind() == Rule.Kind.MEMBER) {
      lines.add(place + "it can occur as a mark of a group, by " + rule.text());
    }
  }

  private static String unknown(Symbols symbols, String constant) {
    List<String> known =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            return symbols.text(index);
          }

          @Override
          public int size() {
            return symbols.size();
          }
        };
    return Spelling.constant(constant)
        + " is not in the program, the input facts or an earlier event"
        + NearNames.closest(constant, known)
            .map(near -> "; did you mean " + Spelling.constant(near) + "?")
            .orElse("");
  }
}
