package dev.ndtt.internal.score;

/**
 * Takes the terms of a likelihood, in the data's time unit. Each names its sequence, by the index
 * that the caller gave it, and its row: -1 is the start, and the sequence's size is its end. A step
 * with no row goes by the next row.
 */
public interface Terms {
  /** The log intensity of a modelled event. */
  void event(int sequence, int row, int relation, double logIntensity);

  /** The log probability of a group's choice. */
  void choice(int sequence, int row, double logProbability);

  /**
   * The integral over the interval that ends at a row; in discrete time, a step's log normaliser.
   *
   * @param error bounds the error of quadrature, or is 0
   * @param variance estimates that of random draws, or is 0
   */
  void integral(int sequence, int row, double value, double error, double variance);
}
