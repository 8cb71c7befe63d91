package dev.ndtt.internal.backend;

/**
 * The settings of one optimiser step. With {@code g} the scaled and clipped gradient, and {@code n}
 * the steps that a tensor has taken, this one included:
 *
 * <pre>
 * first  = FIRST_DECAY * first + (1 - FIRST_DECAY) * g
 * second = SECOND_DECAY * second + (1 - SECOND_DECAY) * g * g
 * weight = weight + correctedRate(n) * first / (sqrt(second) + EPSILON)
 * </pre>
 *
 * @param scale multiplies the sum of the gradients
 * @param clip the largest norm that the scaled sum keeps
 */
public record AdamStep(float rate, float scale, float clip) {
  public static final float FIRST_DECAY = 0.9f;
  public static final float SECOND_DECAY = 0.999f;
  public static final float EPSILON = 1e-8f;

  /** Returns the rate, corrected for the moments' start at zero. */
  public float correctedRate(int steps) {
    return (float)
        (rate * Math.sqrt(1 - Math.pow(SECOND_DECAY, steps)) / (1 - Math.pow(FIRST_DECAY, steps)));
  }

  /** Returns what multiplies the sum of the gradients, given the norm of the scaled sum. */
  public float clippedScale(double norm) {
    return norm > clip ? (float) (scale * clip / norm) : scale;
  }
}
