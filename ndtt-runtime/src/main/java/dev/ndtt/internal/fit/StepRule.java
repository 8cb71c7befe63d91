package dev.ndtt.internal.fit;

import dev.ndtt.internal.backend.Gradient;
import java.util.List;

/** What an {@link Ascent} does with the gradients of each window. */
@FunctionalInterface
public interface StepRule {
  /**
   * Takes a step, and returns the norm of the gradient.
   *
   * @param eventsDone in this epoch, before the window
   * @param expectedEvents the integral of the intensity over the window; 0 in discrete time
   */
  double step(List<Gradient> gradients, int epoch, long eventsDone, double expectedEvents);
}
