package dev.ndtt.internal.cpu;

import dev.ndtt.internal.simd.Elementwise;
import java.util.Arrays;

/** A list of rows to add to other rows, by their offsets. */
final class Additions {
  private int[] sources = new int[16];
  private int[] targets = new int[16];
  private int count;

  void clear() {
    count = 0;
  }

  void add(int source, int target) {
    if (count == sources.length) {
      sources = Arrays.copyOf(sources, 2 * count);
      targets = Arrays.copyOf(targets, 2 * count);
    }
    sources[count] = source;
    targets[count++] = target;
  }

  /** Adds each source row of one array to its target row of another. */
  void forward(Elementwise kernels, int width, float[] ofSources, float[] ofTargets) {
    kernels.addRows(ofSources, sources, ofTargets, targets, count, width);
  }

  /** Adds the gradient of each target row to that of its source row. */
  void backward(Elementwise kernels, int width, float[] ofSources, float[] ofTargets) {
    kernels.addRows(ofTargets, targets, ofSources, sources, count, width);
  }
}
