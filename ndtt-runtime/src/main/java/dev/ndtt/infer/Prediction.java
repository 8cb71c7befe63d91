package dev.ndtt.infer;

import dev.ndtt.data.Atom;
import java.util.List;
import java.util.Optional;

/** What a model made of one scored event, from the steps before it. Immutable. */
public final class Prediction {
  private final Truth truth;
  private final Optional<NextTime> nextTime;
  private final Candidates candidates;
  private final double eventTerm;
  private final double integral;

  record Truth(String sequence, int row, double time, Atom event) {}

  record Candidates(Optional<AtomPattern> given, List<Candidate> top, int rank, double share) {}

  Prediction(
      Truth truth,
      Optional<NextTime> nextTime,
      Candidates candidates,
      double eventTerm,
      double integral) {
    this.truth = truth;
    this.nextTime = nextTime;
    this.candidates = candidates;
    this.eventTerm = eventTerm;
    this.integral = integral;
  }

  /** Returns the name of the event's sequence. */
  public String sequence() {
    return truth.sequence();
  }

  /** Returns the event's row in its sequence; -1 for a {@code none} that no row gives. */
  public int row() {
    return truth.row();
  }

  /** Returns the event's true time. */
  public double time() {
    return truth.time();
  }

  /** Returns the true event. */
  public Atom event() {
    return truth.event();
  }

  /** Returns when the event was expected, unless {@link Predictor#withoutTimes} left that out. */
  public Optional<NextTime> nextTime() {
    return nextTime;
  }

  /**
   * Returns what the candidates match. It is empty if the true event does not fit the pattern of
   * {@link Predictor#withGiven}; all possible events are candidates then.
   */
  public Optional<AtomPattern> given() {
    return candidates.given();
  }

  /** Returns the likeliest candidates, best first, given the true time. */
  public List<Candidate> top() {
    return candidates.top();
  }

  /** Returns the place of the true event in {@link #top()}, from 1; 0 if it is not there. */
  public int rank() {
    return candidates.rank();
  }

  /** Returns the probability of the true event among the candidates, given the true time. */
  public double probability() {
    return candidates.share();
  }

  /**
   * Returns the event's log intensity, plus the log probabilities of the choices under it. The
   * first scored event of a step also has those under the step's exogenous events.
   */
  public double eventTerm() {
    return eventTerm;
  }

  /**
   * Returns the integral of the total intensity since the last scored event, or since scoring
   * began. Under a true model these are independent draws from Exp(1). In discrete time it is the
   * log of the step's total intensity.
   */
  public double integral() {
    return integral;
  }

  /** Returns {@link #eventTerm()} less {@link #integral()}. */
  public double logLikelihood() {
    return eventTerm - integral;
  }

  @Override
  public String toString() {
    return truth.event() + " at " + truth.time() + ": " + nextTime + ", " + top();
  }
}
