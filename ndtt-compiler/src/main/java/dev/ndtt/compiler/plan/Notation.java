package dev.ndtt.compiler.plan;

import static java.util.stream.Collectors.joining;

import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Term;
import java.util.List;

/**
 * Spells the parts of one rule as a program would.
 *
 * @param variables the names of the rule's variables
 */
public record Notation(List<Relation> relations, List<String> variables) {
  /** Returns {@code functor/arity}. */
  public static String signature(Relation relation) {
    return relation.functor() + "/" + relation.arity();
  }

  /** Spells an argument. */
  public String term(Term term) {
    if (term instanceof Term.Constant constant) {
      return Spelling.constant(constant.text());
    } else if (term instanceof Term.Variable variable) {
      return variables.get(variable.index());
    }
    return term instanceof Term.Any ? "_" : "*";
  }

  /** Spells an atom. */
  public String atom(Pattern atom) {
    String functor = relations.get(atom.relation()).functor();
    return atom.arguments().isEmpty()
        ? functor
        : atom.arguments().stream().map(this::term).collect(joining(", ", functor + "(", ")"));
  }

  /** Spells a condition, without its matrix. */
  public String condition(Condition condition) {
    if (condition instanceof Condition.Holds holds) {
      return atom(holds.atom());
    } else if (condition instanceof Condition.Test test) {
      return term(test.left()) + (test.equal() ? " = " : " != ") + term(test.right());
    }
    return "!" + atom(((Condition.Lacks) condition).atom());
  }

  String deduction(Pattern head, List<Condition> body) {
    return body.stream().map(this::condition).collect(joining(", ", atom(head) + " :- ", "."));
  }
}
