package dev.ndtt.internal.score;

import dev.ndtt.NdttException;
import dev.ndtt.data.Sequence;
import java.util.List;
import java.util.function.IntFunction;

/** Passes each term on to its sequence's taker, and stops at one that is not finite. */
public record FiniteTerms(List<Sequence> sequences, IntFunction<? extends Terms> takers)
    implements Terms {
  @Override
  public void event(int sequence, int row, int relation, double logIntensity) {
    check(logIntensity, sequence, row, "the log intensity of ");
    takers.apply(sequence).event(sequence, row, relation, logIntensity);
  }

  @Override
  public void choice(int sequence, int row, double logProbability) {
    check(logProbability, sequence, row, "the log probability of a choice under ");
    takers.apply(sequence).choice(sequence, row, logProbability);
  }

  @Override
  public void integral(int sequence, int row, double value, double error, double variance) {
    check(value, sequence, row, "the total intensity before ");
    takers.apply(sequence).integral(sequence, row, value, error, variance);
  }

  private void check(double value, int index, int row, String what) {
    if (!Double.isFinite(value)) {
      Sequence sequence = sequences.get(index);
      Object event = row < 0 ? "init" : row < sequence.size() ? sequence.event(row) : "the end";
      throw new NdttException(
          Timeline.where(sequence, row)
              + ": "
              + what
              + event
              + " is "
              + value
              + "; look for a stray time there, or train with a smaller --lr");
    }
  }
}
