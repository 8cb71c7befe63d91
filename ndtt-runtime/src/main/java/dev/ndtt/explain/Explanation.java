package dev.ndtt.explain;

import dev.ndtt.data.Atom;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Why one atom is a fact, or is not. It goes one rule deep: explain its {@link #grounds()} in turn
 * for the whole tree.
 *
 * @param atom the atom asked about, but with {@code *} for each new entity of a possible event
 * @param holds whether it is a fact
 * @param input whether it is an input fact
 * @param cell its cell, if it is launched
 * @param proofs one for each rule that proves it, the shortest first
 * @param intensity present for a possible event
 * @param docked for an atom that is no fact, the update that took away its last cell
 * @param failures for an atom that is no fact, one for each rule whose head fits it
 * @param hints for an atom that is no fact, remarks such as that a constant is unknown
 */
public record Explanation(
    Atom atom,
    boolean holds,
    boolean input,
    Optional<Cell> cell,
    List<Proof> proofs,
    Optional<Intensity> intensity,
    Optional<Update> docked,
    List<Failure> failures,
    List<String> hints) {

  /** Returns the atoms that the proofs rest on, or that the failures blame. */
  public List<Atom> grounds() {
    return holds
        ? proofs.stream().flatMap(proof -> proof.conditions().stream()).distinct().toList()
        : failures.stream().flatMap(failure -> failure.culprit().stream()).distinct().toList();
  }

  /**
   * A rule or a fact of the program.
   *
   * @param number such as {@code 7}, or {@code hw(7,1,5)} for one that a highway adds
   * @param file the program's file
   * @param line its line there
   * @param text the rule on one line
   */
  public record Rule(String number, String file, int line, String text) {}

  /**
   * The instantiation of a deductive rule that takes the fewest rounds of recursion.
   *
   * @param rule the rule
   * @param conditions the facts that fill its positive conditions
   * @param checks its tests and negated conditions, spelt with their values
   * @param instantiations the number of the rule's instantiations that prove the atom
   */
  public record Proof(Rule rule, List<Atom> conditions, List<String> checks, long instantiations) {}

  /**
   * The firing of an update rule.
   *
   * @param rule the rule
   * @param trigger the event, group or member that triggered it
   * @param time the time of that step
   * @param row the row of the history that led to it; empty for {@code init} and an implied step
   */
  public record Update(Rule rule, Atom trigger, double time, OptionalInt row) {}

  /**
   * The life of a cell since it was last absent.
   *
   * @param launch the update that made it
   * @param latest the last one that changed it
   * @param updates the number of instantiations that have fired on it, the first included
   */
  public record Cell(Update launch, Update latest, long updates) {}

  /**
   * An event's intensity, which grows with its score: the sum of the shares' terms.
   *
   * @param value in the data's time unit
   * @param shares the cell's, if there is one, and each rule's
   */
  public record Intensity(double value, List<Share> shares) {}

  /**
   * One term of an event's score.
   *
   * @param rule the rule, with its instantiations pooled; empty for the event's own cell
   * @param term what it adds to the score
   * @param intensityWithout the intensity that the other terms alone would give
   */
  public record Share(Optional<Rule> rule, double term, double intensityWithout) {}

  /**
   * Why a rule does not make the atom a fact.
   *
   * @param rule the rule
   * @param cause the condition that fails, in words
   * @param culprit the one atom that is missing, or a fact that a negated condition forbids
   */
  public record Failure(Rule rule, String cause, Optional<Atom> culprit) {}
}
