package dev.ndtt.spark.internal.job;

import dev.ndtt.internal.score.Terms;
import dev.ndtt.spark.internal.log.Part;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The terms of one sequence's likelihood, and its predictions, by the rows of the table. */
final class RowTerms implements Terms {
  /** For each of the sequence's packed rows; with no term, a row is not scored. */
  final double[] logLikelihoods;

  final boolean[] scored;
  final @Nullable Row[] predictions;
  private final int[] origins;

  RowTerms(Part part, int sequence) {
    origins = part.origins(sequence);
    int rows = part.packed().get(sequence).rows().size();
    logLikelihoods = new double[rows];
    scored = new boolean[rows];
    predictions = new Row[rows];
  }

  /** Returns the packed row for a row of the sequence, or -1 for a start or end that has none. */
  int origin(int row) {
    return origins[row + 1];
  }

  @Override
  public void event(int sequence, int row, int relation, double logIntensity) {
    add(row, logIntensity);
  }

  @Override
  public void choice(int sequence, int row, double logProbability) {
    add(row, logProbability);
  }

  @Override
  public void integral(int sequence, int row, double value, double error, double variance) {
    add(row, -value);
  }

  private void add(int row, double term) {
    int origin = origin(row);
    if (origin < 0) {
      // A start or an end with no row of its own goes by the nearest that has one.
      origin = origins[row < 0 ? 1 : row];
    }
    logLikelihoods[origin] += term;
    scored[origin] = true;
  }
}
