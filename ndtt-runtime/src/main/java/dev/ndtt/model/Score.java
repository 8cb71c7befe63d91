package dev.ndtt.model;

import dev.ndtt.internal.score.Tally;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** The likelihood of some sequences, in nats and in the data's own unit of time. */
public final class Score {
  private final List<Tally> sequences;
  private final Tally total = new Tally();

  Score(List<Tally> sequences) {
    this.sequences = sequences;
    sequences.forEach(total::add);
  }

  /** Returns the number of sequences. */
  public int sequences() {
    return sequences.size();
  }

  /** Returns the score of one sequence, by its place in the log. */
  public Score sequence(int index) {
    return new Score(List.of(sequences.get(index)));
  }

  /** Returns the number of modelled events and group choices that were scored. */
  public long events() {
    return total.events();
  }

  /** Returns the sum of their log intensities and log probabilities. */
  public double eventTerm() {
    return total.eventTerm();
  }

  /** Returns the integral of the total intensity; in discrete time, the sum of its logs. */
  public double integral() {
    return total.integral();
  }

  /** Returns the event term less the integral. */
  public double logLikelihood() {
    return total.logLikelihood();
  }

  /** Returns the log-likelihood over the number of events, which is NaN if there are none. */
  public double logLikelihoodPerEvent() {
    return events() == 0 ? Double.NaN : logLikelihood() / events();
  }

  /** Returns the standard error of the log-likelihood, if random draws went into the integral. */
  public OptionalDouble standardError() {
    return total.variance() > 0
        ? OptionalDouble.of(Math.sqrt(total.variance()))
        : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.4f nats an event over %,d events", logLikelihoodPerEvent(), events());
  }
}
