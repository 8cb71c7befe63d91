package dev.ndtt.internal.graph;

/** The kinds of batch, each with the meaning of its parameter and the layout of its records. */
public enum Kind {
  /** Copies a cell from the caller's store. Parameter: dimension. Record: out, store offset. */
  LOAD,
  /** A matrix times an embedding. Parameter: matrix. Record: out, ref, points. */
  PROJECT,
  /** One row times an embedding, which gives a score. As {@link #PROJECT} otherwise. */
  PROJECT_SCORE,
  /** The tanh of a Sum. Parameter: dimension. Record: out, firstPoint, points, Sum. */
  EMBED,
  /** {@link #EMBED} with no tanh, for groups and their members. */
  COMBINE,
  /**
   * A new version of a cell. Parameter: dimension. Record: out, old cell's ref, age, count, and one
   * Pool of gates for each rule; here a Pool may have one instantiation.
   */
  UPDATE,
  /** Copies a cell to the caller's store. Parameter: dimension. Record: store offset, ref. */
  STORE,
  /** Copies a vector to slots, with no gradient. Parameter: dimension. Record: slot, ref. */
  READ,
  /**
   * Writes score {@code i} at point {@code p} to {@code slot + i * points + p}. Parameter: 0.
   * Record: slot, firstPoint, points, count, Sum * count.
   */
  SCORES,
  /** {@link #SCORES}, but writes log intensities. Parameter: tau's matrix + 1, or 0 for tau = 1. */
  LOG_INTENSITIES,
  /**
   * Adds {@code scale} times the sum of the intensities at point {@code p} to {@code firstPoint +
   * p}. Parameter: tau. Record: scale's float bits, firstPoint, points, count, Sum * count.
   */
  TOTAL,
  /**
   * {@link #TOTAL} over all pairs of a left and a right score, which add. Parameter: tau. Record:
   * firstPoint, points, then twice: count, Sum * count.
   */
  PRODUCT_TOTAL,
  /**
   * Writes the log of a sum of exponentials, at one point. Parameter: 0. Record: slot, firstPoint,
   * parts, and for each part: factors, and for each factor: count, Sum * count. A part stands for
   * all ways to add one score from each of its factors.
   */
  CHOOSE;

  /** Tells whether a node has a value that other nodes read. */
  public boolean hasValue() {
    return compareTo(UPDATE) <= 0;
  }
}
