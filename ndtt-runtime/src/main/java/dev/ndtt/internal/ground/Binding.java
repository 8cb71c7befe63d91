package dev.ndtt.internal.ground;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Values, as text, for some of a rule's variables. Immutable. */
public final class Binding {
  private final Program program;
  private final Rule rule;
  private final String[] values;

  private Binding(Program program, Rule rule, String[] values) {
    this.program = program;
    this.rule = rule;
    this.values = values;
  }

  /** Returns the binding that makes a rule's head the given atom of its relation, if one does. */
  public static Optional<Binding> ofHead(Program program, Rule rule, Atom atom) {
    return new Binding(program, rule, new String[rule.variables().size()])
        .with(rule.head(), atom.arguments());
  }

  public Rule rule() {
    return rule;
  }

  /** Returns an atom of the rule, if all its arguments have a value. */
  public Optional<Atom> ground(Pattern pattern) {
    String[] constants = pattern.arguments().stream().map(this::value).toArray(String[]::new);
    for (String constant : constants) {
      if (constant == null) {
        return Optional.empty();
      }
    }
    return Optional.of(Atom.of(program.relation(pattern.relation()).functor(), constants));
  }

  /** Spells a condition, with the values of the variables that have one. */
  public String spell(Condition condition) {
    if (condition instanceof Condition.Test test) {
      return spell(test.left()) + (test.equal() ? " = " : " != ") + spell(test.right());
    }
    return condition instanceof Condition.Holds holds
        ? spell(holds.atom())
        : "!" + spell(((Condition.Lacks) condition).atom());
  }

  private String spell(Pattern pattern) {
    String functor = program.relation(pattern.relation()).functor();
    return pattern.arguments().isEmpty()
        ? functor
        : pattern.arguments().stream()
            .map(this::spell)
            .collect(Collectors.joining(",", functor + "(", ")"));
  }

  private String spell(Term term) {
    String value = value(term);
    if (value != null) {
      return Spelling.constant(value);
    }
    return term instanceof Term.Variable variable ? rule.variables().get(variable.index()) : "_";
  }

  /** Returns this binding with what it takes to make a pattern an atom, unless they clash. */
  Optional<Binding> with(Pattern pattern, List<String> constants) {
    Binding more = new Binding(program, rule, values.clone());
    for (int column = 0; column < constants.size(); column++) {
      Term term = pattern.arguments().get(column);
      String value = more.value(term);
      if (value != null && !value.equals(constants.get(column))) {
        return Optional.empty();
      }
      if (term instanceof Term.Variable variable) {
        more.values[variable.index()] = constants.get(column);
      }
    }
    return Optional.of(more);
  }

  boolean passes(Condition.Test test) {
    return Objects.equals(value(test.left()), value(test.right())) == test.equal();
  }

  @Nullable String value(Term term) {
    if (term instanceof Term.Constant constant) {
      return constant.text();
    }
    return term instanceof Term.Variable variable ? values[variable.index()] : null;
  }
}
