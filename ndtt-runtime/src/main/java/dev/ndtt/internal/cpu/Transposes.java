package dev.ndtt.internal.cpu;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Matrix;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * A copy of each matrix with one padded row for each input, as the forward product wants it. A copy
 * is renewed when it is next used after its tensor has changed.
 */
final class Transposes {
  /** Where the first row of a copy starts. */
  static final int START = Graph.ONE;

  private final ConcurrentMap<Integer, Copy> copies = new ConcurrentHashMap<>();

  private static final class Copy {
    private final float[] values;
    private int version = -1;

    Copy(Matrix matrix) {
      values = new float[START + matrix.inputs() * matrix.paddedOutputs()];
    }

    synchronized float[] of(Matrix matrix) {
      if (version != matrix.tensor().version()) {
        version = matrix.tensor().version();
        for (int block = 0; block < matrix.blocks(); block++) {
          transpose(matrix, block);
        }
      }
      return values;
    }

    private void transpose(Matrix matrix, int block) {
      float[] weights = matrix.tensor().values();
      int columns = matrix.tensor().columns();
      int outputs = matrix.outputs();
      for (int input = 0; input < matrix.inputs(); input++) {
        int from = matrix.start() + block * matrix.blockStride() + input;
        int to = START + input * matrix.paddedOutputs() + block * Graph.pad(outputs);
        for (int output = 0; output < outputs; output++, from += columns) {
          values[to + output] = weights[from];
        }
      }
    }
  }

  float[] of(Matrix matrix) {
    Copy copy = copies.get(matrix.id());
    if (copy == null) {
      copy = copies.computeIfAbsent(matrix.id(), id -> new Copy(matrix));
    }
    return copy.of(matrix);
  }
}
