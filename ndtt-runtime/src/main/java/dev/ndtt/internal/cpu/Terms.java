package dev.ndtt.internal.cpu;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.simd.Elementwise;

/**
 * Sums of vectors. Each method takes the place of a Terms record, and returns the place after it.
 */
final class Terms {
  private final Workspace space;
  private final Elementwise elementwise;

  Terms(Workspace space) {
    this.space = space;
    this.elementwise = space.kernels.elementwise();
  }

  /** Adds the terms, at each point, to {@code out[to]}. */
  int add(int at, int points, int width, float[] out, int to) {
    int[] code = space.code;
    int end = at + 1 + code[at];
    for (int term = at + 1; term < end; term++) {
      int source = Graph.offset(code[term]);
      int length = Graph.varies(code[term]) == 1 ? points * width : width;
      for (int done = 0; done < points * width; done += length) {
        elementwise.add(space.values, source, out, to + done, length);
      }
    }
    return end;
  }

  /** Adds the gradient of the sum, which is at {@code upstream[from]}, to that of each term. */
  int addBackward(int at, int points, int width, float[] upstream, int from) {
    int[] code = space.code;
    int end = at + 1 + code[at];
    for (int term = at + 1; term < end; term++) {
      int target = Graph.offset(code[term]);
      int length = Graph.varies(code[term]) == 1 ? points * width : width;
      for (int done = 0; done < points * width; done += length) {
        elementwise.add(upstream, from + done, space.gradients, target, length);
      }
    }
    return end;
  }
}
