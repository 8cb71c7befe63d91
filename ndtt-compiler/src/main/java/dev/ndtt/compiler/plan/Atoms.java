package dev.ndtt.compiler.plan;

import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Small questions about the parts of a rule. */
final class Atoms {
  private Atoms() {}

  /** Returns the index of the first condition of a body, which follows the trigger if any. */
  static int firstCondition(Rule rule) {
    return rule.kind() == Rule.Kind.DEDUCE ? 0 : 1;
  }

  /** Returns the atom of a positive or negated condition; null for a test. */
  static @Nullable Pattern of(Condition condition) {
    if (condition instanceof Condition.Holds holds) {
      return holds.atom();
    }
    return condition instanceof Condition.Lacks lacks ? lacks.atom() : null;
  }

  static List<Term> terms(Condition condition) {
    if (condition instanceof Condition.Holds holds) {
      return holds.atom().arguments();
    } else if (condition instanceof Condition.Test test) {
      return List.of(test.left(), test.right());
    }
    return ((Condition.Lacks) condition).atom().arguments();
  }

  static BitSet variables(List<Term> terms) {
    BitSet variables = new BitSet();
    for (Term term : terms) {
      if (term instanceof Term.Variable variable) {
        variables.set(variable.index());
      }
    }
    return variables;
  }

  /** Changes the atom of a condition, and leaves a test as it is. */
  static Condition mapAtom(Condition condition, UnaryOperator<Pattern> change) {
    if (condition instanceof Condition.Holds holds) {
      return new Condition.Holds(change.apply(holds.atom()));
    } else if (condition instanceof Condition.Lacks lacks) {
      return new Condition.Lacks(change.apply(lacks.atom()));
    }
    return condition;
  }

  static Condition mapTerms(Condition condition, UnaryOperator<Term> change) {
    if (condition instanceof Condition.Test test) {
      return new Condition.Test(
          change.apply(test.left()), change.apply(test.right()), test.equal());
    }
    return mapAtom(
        condition,
        atom -> new Pattern(atom.relation(), atom.arguments().stream().map(change).toList()));
  }
}
