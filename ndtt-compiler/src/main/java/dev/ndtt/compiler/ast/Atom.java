package dev.ndtt.compiler.ast;

import dev.ndtt.compiler.diagnostic.Span;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A functor with arguments: a head, a condition or the name of a parameter. */
public record Atom(String functor, List<Term> arguments, Span span) {
  /** The functor of the parameter name that stands for a tensor of zeros. */
  public static final String ZERO = "0";

  /** Returns the parameter name {@code 0}. */
  public static Atom zero(Span span) {
    return new Atom(ZERO, List.of(), span);
  }

  /** Tells whether this is the parameter name {@code 0}. */
  public boolean isZero() {
    return functor.equals(ZERO);
  }

  /** Returns its relation. */
  public Signature signature() {
    return new Signature(functor, arguments.size());
  }

  /** Returns the occurrences of variables, from left to right. */
  public Stream<Term.Variable> variables() {
    return arguments.stream()
        .filter(Term.Variable.class::isInstance)
        .map(Term.Variable.class::cast);
  }

  /** Returns this atom with each argument replaced. */
  public Atom map(UnaryOperator<Term> replacement) {
    return new Atom(functor, arguments.stream().map(replacement).toList(), span);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", functor + "(", ")").setEmptyValue(functor);
    arguments.forEach(argument -> text.add(argument.toString()));
    return text.toString();
  }
}
