package dev.ndtt.internal.score;

/**
 * How the integral of the total intensity is taken.
 *
 * @param points for each interval; quadrature chooses its own, and uses these only where it must
 *     fall back on Monte Carlo because events are drawn
 * @param mostSummed with more possible events than this, some are drawn instead of all summed
 * @param draws how many are then drawn at each point
 */
public record Integration(Method method, int points, long mostSummed, int draws) {
  /** The default for scoring. */
  public static final Integration SCORING = new Integration(Method.QUADRATURE, 4, 100_000, 32);

  /** The default for training. */
  public static final Integration TRAINING = new Integration(Method.MONTE_CARLO, 4, 1_000, 8);

  /**
   * Epochs are only compared, and always on the same draws, so the dev set needs no exact score.
   */
  public static final Integration DEV = new Integration(Method.QUADRATURE, 4, 1_000, 16);

  /** Where the points of an interval lie. */
  public enum Method {
    QUADRATURE,
    MIDPOINT,
    /** One point drawn uniformly from each of equal parts. */
    MONTE_CARLO
  }
}
