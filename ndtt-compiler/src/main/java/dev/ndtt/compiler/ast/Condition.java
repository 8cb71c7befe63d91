package dev.ndtt.compiler.ast;

import dev.ndtt.compiler.diagnostic.Span;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One position of a rule's body. */
public sealed interface Condition {
  /** Returns where it was written. */
  Span span();

  /** Returns its terms from left to right, without those of a matrix's name. */
  List<Term> terms();

  /** Returns this condition with each term replaced. */
  Condition map(UnaryOperator<Term> replacement);

  /** A positive condition or a trigger, with the name written for its matrix. */
  record Holds(Atom atom, @Nullable Atom matrix) implements Condition {
    @Override
    public Span span() {
      return atom.span();
    }

    @Override
    public List<Term> terms() {
      return atom.arguments();
    }

    @Override
    public Holds map(UnaryOperator<Term> replacement) {
      return new Holds(atom.map(replacement), matrix == null ? null : matrix.map(replacement));
    }

    @Override
    public String toString() {
      return matrix == null ? atom.toString() : atom + " : " + matrix;
    }
  }

  /** A negated condition. */
  record Lacks(Atom atom, Span span) implements Condition {
    @Override
    public List<Term> terms() {
      return atom.arguments();
    }

    @Override
    public Lacks map(UnaryOperator<Term> replacement) {
      return new Lacks(atom.map(replacement), span);
    }

    @Override
    public String toString() {
      return "!" + atom;
    }
  }

  /** {@code left = right}, or {@code left != right}. */
  record Test(Term left, Term right, boolean equal, Span span) implements Condition {
    @Override
    public List<Term> terms() {
      return List.of(left, right);
    }

    @Override
    public Test map(UnaryOperator<Term> replacement) {
      return new Test(replacement.apply(left), replacement.apply(right), equal, span);
    }

    @Override
    public String toString() {
      return left + (equal ? " = " : " != ") + right;
    }
  }
}
