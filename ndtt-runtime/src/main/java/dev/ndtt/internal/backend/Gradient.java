package dev.ndtt.internal.backend;

import dev.ndtt.internal.graph.Tensor;
import java.util.Map;

/** The gradient of one run, which stays on the device that made it. */
public interface Gradient {
  /** Copies out the gradient of each tensor that the run used. */
  Map<Tensor, float[]> read();
}
