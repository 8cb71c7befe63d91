package dev.ndtt.internal.ground;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import dev.ndtt.spi.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Goes through one deductive rule's conditions as they are written, for an explanation. Unlike the
 * generated joins it can say where it got stuck; it scans tables, and is not for the hot path.
 */
public final class Matcher {
  private final World world;
  private final Rule rule;
  private final List<Condition> conditions;
  private int furthest = -1;
  private @Nullable String failure;

  public Matcher(World world, Rule rule) {
    this.world = world;
    this.rule = rule;
    this.conditions = new ArrayList<>(rule.body());
    conditions.sort(Comparator.comparing(condition -> !(condition instanceof Condition.Holds)));
  }

  /**
   * Passes the values of the variables in each instantiation that proves an atom to a visitor,
   * until it returns false. Returns whether the rule's head fits the atom at all.
   */
  public boolean match(Atom head, Predicate<String[]> visitor) {
    String[] values = new String[rule.variables().size()];
    if (!unify(rule.head(), head.arguments(), values)) {
      return false;
    }
    search(0, values, visitor);
    return true;
  }

  /** Says which condition failed on the attempt that got furthest. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Spells an atom of the rule, with the values of the variables that have one. */
  public String spell(Pattern pattern, String[] values) {
    String functor = world.program().relation(pattern.relation()).functor();
    return pattern.arguments().isEmpty()
        ? functor
        : pattern.arguments().stream()
            .map(term -> spell(term, values))
            .collect(Collectors.joining(",", functor + "(", ")"));
  }

  private String spell(Term term, String[] values) {
    String value = value(term, values);
    if (value != null) {
      return Spelling.constant(value);
    }
    return term instanceof Term.Variable variable ? rule.variables().get(variable.index()) : "_";
  }

  private boolean search(int position, String[] values, Predicate<String[]> visitor) {
    if (position == conditions.size()) {
      return visitor.test(values);
    }
    Condition condition = conditions.get(position);
    if (condition instanceof Condition.Holds holds) {
      List<String[]> matches = matches(holds.atom(), values);
      if (matches.isEmpty()) {
        fail(position, "no fact matches " + spell(holds.atom(), values));
      }
      return matches.stream().allMatch(extended -> search(position + 1, extended, visitor));
    }
    String objection = objection(condition, values);
    if (objection != null) {
      fail(position, objection);
    }
    return objection != null || search(position + 1, values, visitor);
  }

  private @Nullable String objection(Condition condition, String[] values) {
    if (condition instanceof Condition.Lacks lacks) {
      return matches(lacks.atom(), values).isEmpty()
          ? null
          : "!" + spell(lacks.atom(), values) + " fails, because a fact matches";
    }
    Condition.Test test = (Condition.Test) condition;
    String left = spell(test.left(), values);
    String right = spell(test.right(), values);
    return left.equals(right) == test.equal()
        ? null
        : left + (test.equal() ? " = " : " != ") + right + " is false";
  }

  private void fail(int position, String cause) {
    if (position > furthest) {
      furthest = position;
      failure = cause;
    }
  }

  private List<String[]> matches(Pattern pattern, String[] values) {
    int[] wanted = new int[pattern.arguments().size()];
    for (int column = 0; column < wanted.length; column++) {
      String value = value(pattern.arguments().get(column), values);
      wanted[column] = value == null ? -1 : world.symbols().find(value);
      if (value != null && wanted[column] < 0) {
        return List.of();
      }
    }
    if (Arrays.stream(wanted).allMatch(constant -> constant >= 0)) {
      return world.findFact(pattern.relation(), wanted) < 0 ? List.of() : List.<String[]>of(values);
    }
    List<String[]> matches = new ArrayList<>();
    Table table = world.database().table(pattern.relation());
    int[] arguments = new int[wanted.length];
    for (int place = 0; place < table.size(); place++) {
      world.factAt(pattern.relation(), place, arguments);
      if (fits(wanted, arguments)) {
        String[] extended = values.clone();
        if (unify(pattern, world.atom(pattern.relation(), arguments).arguments(), extended)) {
          matches.add(extended);
        }
      }
    }
    return matches;
  }

  private static boolean fits(int[] wanted, int[] arguments) {
    for (int column = 0; column < wanted.length; column++) {
      if (wanted[column] >= 0 && wanted[column] != arguments[column]) {
        return false;
      }
    }
    return true;
  }

  private static boolean unify(Pattern pattern, List<String> constants, String[] values) {
    for (int column = 0; column < constants.size(); column++) {
      Term term = pattern.arguments().get(column);
      String value = value(term, values);
      if (value != null && !value.equals(constants.get(column))) {
        return false;
      }
      if (term instanceof Term.Variable variable) {
        values[variable.index()] = constants.get(column);
      }
    }
    return true;
  }

  private static @Nullable String value(Term term, String[] values) {
    if (term instanceof Term.Constant constant) {
      return constant.text();
    }
    return term instanceof Term.Variable variable ? values[variable.index()] : null;
  }
}
