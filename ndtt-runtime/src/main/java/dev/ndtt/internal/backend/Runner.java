package dev.ndtt.internal.backend;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Slots;
import org.jspecify.annotations.Nullable;

/** Runs one graph after another, reusing its memory. */
public interface Runner {
  /**
   * Computes a graph's outputs.
   *
   * @param cells the store that the graph loads cells from, and then stores cells to
   * @param gradient if not null, is overwritten with the gradient of the weighted outputs
   */
  void run(Graph graph, Slots slots, float[] cells, @Nullable Gradient gradient);
}
