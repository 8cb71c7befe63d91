package dev.ndtt.internal.weights;

import java.util.Map;

/**
 * What is fixed before training, and stored with the weights.
 *
 * @param seed decides, with its name, each tensor's initial value
 * @param timeUnit the model's unit of time, in the data's
 * @param baseScores for each event functor, the score that gives its mean rate in the data
 */
public record Start(long seed, double timeUnit, Map<String, Double> baseScores) {
  /** Returns the start of a model that has seen no data. */
  public static Start untrained(long seed) {
    return new Start(seed, 1, Map.of());
  }
}
