package dev.ndtt.spark.internal.job;

import dev.ndtt.infer.Predictor;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.io.Serializable;

/**
 * What to predict.
 *
 * @param top how many of the likeliest events to list
 * @param given the pattern that candidates must match; empty for none
 */
public record Question(int top, String given) implements Serializable {
  /** Returns the predictor, or refuses a pattern that does not fit the model. */
  public Predictor predictor(Model model, Scoring scoring) {
    Predictor predictor = Predictor.of(model, scoring).withTop(top);
    return given.isEmpty() ? predictor : predictor.withGiven(given);
  }
}
