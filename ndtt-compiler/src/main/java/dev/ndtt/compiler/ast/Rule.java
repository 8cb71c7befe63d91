package dev.ndtt.compiler.ast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rule, or a fact: a deductive rule with no body. It prints on one line.
 *
 * @param number such as {@code 7} or {@code hw(7,1,5)}
 * @param body in source order, the trigger first
 */
public record Rule(
    String number, Connector connector, Atom head, List<Condition> body, Names names) {

  /** The parameter names that belong to the whole rule, each null where none was written. */
  public record Names(@Nullable Atom beta, @Nullable Atom bias, @Nullable Atom full) {
    /** No name at all. */
    public static final Names DEFAULTS = new Names(null, null, null);
  }

  /** Returns the position that default names give to an index of the body. */
  public int position(int index) {
    return connector.isDeductive() ? index + 1 : index;
  }

  /** Returns the trigger, unless the rule is deductive or wrongly starts with something else. */
  public Optional<Atom> trigger() {
    return !connector.isDeductive()
            && !body.isEmpty()
            && body.get(0) instanceof Condition.Holds first
        ? Optional.of(first.atom())
        : Optional.empty();
  }

  /** Returns the body without the trigger. */
  public List<Condition> conditions() {
    return trigger().isPresent() ? body.subList(1, body.size()) : body;
  }

  /** Returns the atoms that must be facts. */
  public List<Atom> positiveConditions() {
    List<Atom> atoms = new ArrayList<>();
    for (Condition condition : conditions()) {
      if (condition instanceof Condition.Holds holds) {
        atoms.add(holds.atom());
      }
    }
    return atoms;
  }

  /** Returns the atoms that must not be facts. */
  public List<Atom> negatedConditions() {
    List<Atom> atoms = new ArrayList<>();
    for (Condition condition : body) {
      if (condition instanceof Condition.Lacks lacks) {
        atoms.add(lacks.atom());
      }
    }
    return atoms;
  }

  /** Returns the head, the trigger, and the atoms of the conditions. */
  public List<Atom> atoms() {
    List<Atom> atoms = new ArrayList<>();
    atoms.add(head);
    trigger().ifPresent(atoms::add);
    atoms.addAll(positiveConditions());
    atoms.addAll(negatedConditions());
    return atoms;
  }

  /** Returns the parameter names that were written. */
  public List<Atom> writtenNames() {
    List<Atom> written = new ArrayList<>();
    Optional.ofNullable(names.beta()).ifPresent(written::add);
    Optional.ofNullable(names.bias()).ifPresent(written::add);
    for (Condition condition : body) {
      if (condition instanceof Condition.Holds holds && holds.matrix() != null) {
        written.add(holds.matrix());
      }
    }
    Optional.ofNullable(names.full()).ifPresent(written::add);
    return written;
  }

  /** Returns the terms of the head, the body and the parameter names, in that order. */
  public Stream<Term> terms() {
    List<Term> terms = new ArrayList<>(head.arguments());
    body.forEach(condition -> terms.addAll(condition.terms()));
    writtenNames().forEach(name -> terms.addAll(name.arguments()));
    return terms.stream();
  }

  /** Returns every occurrence of a variable, in the order of {@link #terms()}. */
  public Stream<Term.Variable> variables() {
    return terms().filter(Term.Variable.class::isInstance).map(Term.Variable.class::cast);
  }

  /** Tells whether the head holds a new entity. */
  public boolean makesEntity() {
    return head.arguments().stream().anyMatch(Term.NewEntity.class::isInstance);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(connector == Connector.DOCK ? "!" : "").append(head);
    if (names.beta() != null) {
      text.append(" : ").append(names.beta());
    }
    List<String> parts = new ArrayList<>();
    if (names.bias() != null) {
      parts.add(": " + names.bias());
    }
    body.forEach(condition -> parts.add(condition.toString()));
    if (!parts.isEmpty()) {
      text.append(' ').append(connector.symbol()).append(' ').append(String.join(", ", parts));
    }
    if (names.full() != null) {
      text.append(" :: ").append(names.full());
    }
    return text.append('.').toString();
  }
}
