package dev.ndtt.internal.cpu;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.simd.Cells;
import dev.ndtt.internal.simd.Pooling;
import java.util.Arrays;

/** Gathers and adds projections, pools them, adds the drifted cell, and takes the tanh. */
final class Embeddings {
  private final Workspace space;
  private final Terms terms;
  private final Cells cells;
  private final Pooling pooling;

  Embeddings(Workspace space, Terms terms) {
    this.space = space;
    this.terms = terms;
    this.cells = space.kernels.cells();
    this.pooling = space.kernels.pooling();
  }

  void forward(boolean squash, int dimension, int from, int to, int start, int length) {
    Arrays.fill(space.values, start, start + length, 0);
    int width = Graph.pad(dimension);
    for (int at = from; at < to; ) {
      at = forward(at, width);
    }
    if (squash) {
      space.kernels.elementwise().tanh(space.values, start, length);
    }
  }

  private int forward(int record, int width) {
    int[] code = space.code;
    int out = code[record];
    int points = code[record + 2];
    int cell = Graph.offset(code[record + 3]);
    if (cell != 0) {
      int fades = space.reserve(points * width);
      for (int point = 0, row = 0; point < points; point++, row += width) {
        float elapsed = elapsed(record, point);
        cells.drift(
            space.values, cell, width, elapsed, space.values, out + row, space.tape, fades + row);
      }
    }
    int at = terms.add(record + 5, points, width, space.values, out);
    for (int pools = code[at++]; pools > 0; pools--) {
      at = pool(at, points, width, out);
    }
    return at;
  }

  void backward(boolean squash, int dimension, int from, int to, int start, int length) {
    if (squash) {
      space.kernels.elementwise().tanhBackward(space.values, space.gradients, start, length);
    }
    int width = Graph.pad(dimension);
    for (int at = from; at < to; ) {
      at = backward(at, width);
    }
  }

  private int backward(int record, int width) {
    int[] code = space.code;
    float[] gradients = space.gradients;
    int out = code[record];
    int points = code[record + 2];
    int cell = Graph.offset(code[record + 3]);
    if (cell != 0) {
      int fades = space.reserve(points * width);
      for (int point = 0, row = 0; point < points; point++, row += width) {
        float elapsed = elapsed(record, point);
        cells.driftBackward(
            space.values,
            gradients,
            cell,
            width,
            elapsed,
            gradients,
            out + row,
            space.tape,
            fades + row);
      }
    }
    int at = terms.addBackward(record + 5, points, width, gradients, out);
    for (int pools = code[at++]; pools > 0; pools--) {
      at = poolBackward(at, points, width, out);
    }
    return at;
  }

  private float elapsed(int record, int point) {
    int[] code = space.code;
    return Float.intBitsToFloat(code[record + 4]) + space.delays[code[record + 1] + point];
  }

  // Pooling is elementwise, so all points are pooled as one wide vector.
  private int pool(int record, int points, int width, int out) {
    int count = space.code[record + 1];
    int row = points * width;
    int block = space.reserve(Pooling.size(count, row));
    Arrays.fill(space.tape, block, block + count * row, 0);
    int at = record + 2;
    for (int input = 0; input < count; input++) {
      at = terms.add(at, points, width, space.tape, block + input * row);
    }
    pooling.pool(space.tape, block, count, row, space.beta(space.code[record]), space.values, out);
    return at;
  }

  private int poolBackward(int record, int points, int width, int out) {
    int beta = space.code[record];
    int count = space.code[record + 1];
    int row = points * width;
    int block = space.reserve(Pooling.size(count, row));
    float[] scratch = space.scratch(count * row);
    space.addToBeta(
        beta,
        pooling.poolBackward(
            space.tape, block, count, row, space.beta(beta), space.gradients, out, scratch, 0));
    int at = record + 2;
    for (int input = 0; input < count; input++) {
      at = terms.addBackward(at, points, width, scratch, input * row);
    }
    return at;
  }
}
