package dev.ndtt.internal.ground;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.schema.Relation.Trait;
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
      return List.of(noSuchRelation(world.program(), atom));
    }
    List<String> lines = new ArrayList<>();
    Lookups lookups = new Lookups(world);
    for (Rule rule : schema.rules()) {
      if (rule.head().relation() == relation && rule.isWritten() && lines.size() < MOST_RULES) {
        Binding.ofHead(world.program(), rule, atom)
            .ifPresent(head -> explain(lookups, head, lines));
      }
    }
    lines.addAll(hints(world, atom, relation, lines.isEmpty()));
    return lines;
  }

  /** Says that a program lacks an atom's relation, and suggests a near one. */
  public static String noSuchRelation(Program program, Atom atom) {
    String name = atom.functor() + "/" + atom.arguments().size();
    List<String> names =
        program.schema().relations().stream()
            .filter(relation -> !relation.is(Trait.HIDDEN))
            .map(relation -> relation.functor() + "/" + relation.arity())
            .toList();
    return program.schema().sourceName()
        + " has no relation "
        + name
        + NearNames.closest(name, names).map(near -> "; did you mean " + near + "?").orElse("");
  }

  /**
   * Returns what can be said of an atom apart from its rules.
   *
   * @param ruleless whether no rule's head fits it
   */
  public static List<String> hints(World world, Atom atom, int relation, boolean ruleless) {
    List<String> lines = new ArrayList<>();
    if (world.program().is(relation, Trait.INPUT)) {
      lines.add("it is not among the input facts");
    } else if (ruleless) {
      lines.add("no rule of " + world.program().schema().sourceName() + " proves or launches it");
    }
    atom.arguments().stream()
        .distinct()
        .filter(constant -> world.symbols().find(constant) < 0)
        .forEach(constant -> lines.add(unknown(world.symbols(), constant)));
    return lines;
  }

  private static void explain(Lookups lookups, Binding head, List<String> lines) {
    Rule rule = head.rule();
    String place = lookups.world().program().schema().sourceName() + ":" + rule.line() + ": ";
    if (rule.kind() == Rule.Kind.DEDUCE) {
      new Matcher(lookups, head)
          .obstacle()
          .ifPresent(found -> lines.add(place + found.cause() + ", in " + rule.text()));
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
