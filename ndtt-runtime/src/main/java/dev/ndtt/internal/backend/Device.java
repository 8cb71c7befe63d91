package dev.ndtt.internal.backend;

import dev.ndtt.internal.graph.Tensor;
import java.util.List;

/**
 * Where the arithmetic happens. A device may keep its own copy of a {@link Tensor} and its moments,
 * taken when a graph first uses it, and again whenever its version has changed. Runners may run on
 * several threads at once, but not during {@link #step} or {@link #download}.
 */
public interface Device extends AutoCloseable {
  /** Returns the size, in floats, of the heads that suit this device. */
  int headFloats();

  /** Tells whether a minibatch should come as one graph, and not in shards for several threads. */
  boolean wantsWholeBatches();

  /** Returns a runner, for one thread at a time. */
  Runner newRunner();

  /** Returns a place for the gradient of one run. */
  Gradient newGradient();

  /**
   * Adds up gradients in the order given, and takes one step of Adam up their sum, for the tensors
   * that they touch. If the norm is not finite, it changes nothing.
   *
   * @return the norm of the scaled sum, before clipping
   */
  double step(List<Gradient> gradients, AdamStep step);

  /** Brings every tensor's values and moments up to date with the device's copy. */
  void download();

  @Override
  void close();
}
