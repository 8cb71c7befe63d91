package dev.ndtt.compiler.ast;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The most general substitution that makes two atoms equal. */
public final class Unifier {
  private final Map<String, Term> bindings = new HashMap<>();

  private Unifier() {}

  /**
   * Unifies two atoms that share no variable. Where two variables meet, the one from {@code kept}
   * stays, unless it is a bare {@code _}.
   */
  public static Optional<Unifier> of(Atom kept, Atom other) {
    if (!kept.signature().equals(other.signature())) {
      return Optional.empty();
    }
    Unifier unifier = new Unifier();
    for (int i = 0; i < kept.arguments().size(); i++) {
      if (!unifier.join(kept.arguments().get(i), other.arguments().get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(unifier);
  }

  /** Tells whether two atoms, each from its own rule, have an instance in common. */
  public static boolean overlap(Atom a, Atom b) {
    Atom apart =
        b.map(
            term ->
                term instanceof Term.Variable v
                    ? new Term.Variable(v.name() + "'", v.span())
                    : term);
    return of(a, apart).isPresent();
  }

  /** Returns what a term stands for. */
  public Term apply(Term term) {
    Term current = term;
    while (current instanceof Term.Variable variable && bindings.containsKey(variable.name())) {
      current = bindings.getOrDefault(variable.name(), variable);
    }
    return current;
  }

  private boolean join(Term kept, Term other) {
    Term a = apply(kept);
    Term b = apply(other);
    if (a instanceof Term.Variable x && (x.isAnonymous() || !(b instanceof Term.Variable))) {
      bind(x, b);
      return true;
    }
    if (b instanceof Term.Variable y) {
      bind(y, a);
      return true;
    }
    return a instanceof Term.Constant x
        && b instanceof Term.Constant y
        && x.text().equals(y.text());
  }

  private void bind(Term.Variable variable, Term value) {
    if (!(value instanceof Term.Variable same && same.name().equals(variable.name()))) {
      bindings.put(variable.name(), value);
    }
  }
}
