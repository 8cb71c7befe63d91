package dev.ndtt.internal.cpu;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.simd.Pooling;
import java.util.Arrays;

/**
 * Sums of scores: the last rows of events. They are listed one after another in {@link #list}, each
 * at all its points. The caller then puts their gradients in the same places, rewinds, and goes
 * through the same records again.
 */
final class Scores {
  private final Workspace space;
  private final Pooling pooling;
  private float[] pooled = new float[0];
  private int tapeStart;

  float[] list = new float[256];

  /** The place in the list of the next score. */
  int next;

  Scores(Workspace space) {
    this.space = space;
    this.pooling = space.kernels.pooling();
  }

  void begin() {
    next = 0;
    tapeStart = space.tapeTop;
  }

  void rewind() {
    next = 0;
    space.tapeTop = tapeStart;
  }

  /** Makes the list at least this long. */
  float[] list(int length) {
    if (length > list.length) {
      list = Arrays.copyOf(list, 2 * length);
    }
    return list;
  }

  /** Lists the scores of a count and its Sums, and returns the place after them. */
  int forward(int record, int firstPoint, int points) {
    int[] code = space.code;
    float[] out = list(next + code[record] * points);
    int at = record + 1;
    for (int count = code[record]; count > 0; count--, next += points) {
      int sum = at;
      at = gather(sum + 2, points, out, next);
      if (code[sum] != 0) {
        drift(sum, firstPoint, points);
      }
      for (int pools = code[at++]; pools > 0; pools--) {
        at = pool(at, points);
      }
    }
    return at;
  }

  /** Passes on the listed gradients of a count and its Sums, and returns the place after them. */
  int backward(int record, int firstPoint, int points) {
    int[] code = space.code;
    int at = record + 1;
    for (int count = code[record]; count > 0; count--, next += points) {
      int sum = at;
      at = scatter(sum + 2, points, list, next);
      if (code[sum] != 0) {
        driftBackward(sum, firstPoint, points);
      }
      for (int pools = code[at++]; pools > 0; pools--) {
        at = poolBackward(at, points);
      }
    }
    return at;
  }

  private int gather(int terms, int points, float[] out, int to) {
    int[] code = space.code;
    float[] values = space.values;
    int end = terms + 1 + code[terms];
    float constant = 0;
    int varying = 0;
    for (int term = terms + 1; term < end; term++) {
      if (Graph.varies(code[term]) == 0) {
        constant += values[Graph.offset(code[term])];
      } else if (varying++ == 0) {
        System.arraycopy(values, Graph.offset(code[term]), out, to, points);
      } else {
        for (int point = 0, source = Graph.offset(code[term]); point < points; point++) {
          out[to + point] += values[source + point];
        }
      }
    }
    for (int at = to; at < to + points; at++) {
      out[at] = varying == 0 ? constant : out[at] + constant;
    }
    return end;
  }

  private int scatter(int terms, int points, float[] upstream, int from) {
    int[] code = space.code;
    float[] gradients = space.gradients;
    int end = terms + 1 + code[terms];
    for (int term = terms + 1; term < end; term++) {
      int target = Graph.offset(code[term]);
      if (Graph.varies(code[term]) == 1) {
        for (int point = 0; point < points; point++) {
          gradients[target + point] += upstream[from + point];
        }
      } else {
        float sum = upstream[from];
        for (int point = 1; point < points; point++) {
          sum += upstream[from + point];
        }
        gradients[target] += sum;
      }
    }
    return end;
  }

  private void drift(int sum, int firstPoint, int points) {
    int start = Graph.offset(space.code[sum]);
    float target = space.values[start + Graph.PAD];
    for (int point = 0; point < points; point++) {
      float fade = fade(start, elapsed(sum, firstPoint + point));
      list[next + point] += target + (space.values[start] - target) * fade;
    }
  }

  private void driftBackward(int sum, int firstPoint, int points) {
    int start = Graph.offset(space.code[sum]);
    float gap = space.values[start + Graph.PAD] - space.values[start];
    for (int point = 0; point < points; point++) {
      float elapsed = elapsed(sum, firstPoint + point);
      float faded = list[next + point] * fade(start, elapsed);
      space.gradients[start] += faded;
      space.gradients[start + Graph.PAD] += list[next + point] - faded;
      space.gradients[start + 2 * Graph.PAD] += faded * gap * elapsed;
    }
  }

  private float elapsed(int sum, int point) {
    return Float.intBitsToFloat(space.code[sum + 1]) + space.delays[point];
  }

  private float fade(int cell, float elapsed) {
    return (float) Math.exp(-space.values[cell + 2 * Graph.PAD] * elapsed);
  }

  // The points of a score are pooled as the elements of a vector.
  private int pool(int record, int points) {
    int count = space.code[record + 1];
    int row = Graph.pad(points);
    int block = space.reserve(Pooling.size(count, row));
    space.kernels.elementwise().clear(space.tape, block, count * row);
    int at = record + 2;
    for (int input = 0; input < count; input++) {
      at = gather(at, points, space.tape, block + input * row);
    }
    pooling.pool(space.tape, block, count, row, space.beta(space.code[record]), zeros(row), 0);
    for (int point = 0; point < points; point++) {
      list[next + point] += pooled[point];
    }
    return at;
  }

  private int poolBackward(int record, int points) {
    int beta = space.code[record];
    int count = space.code[record + 1];
    int row = Graph.pad(points);
    int block = space.reserve(Pooling.size(count, row));
    System.arraycopy(list, next, zeros(row), 0, points);
    space.addToBeta(
        beta, pooling.poolBackward(space.tape, block, count, row, space.beta(beta), pooled, 0));
    int at = record + 2;
    for (int input = 0; input < count; input++) {
      at = scatter(at, points, space.tape, block + input * row);
    }
    return at;
  }

  private float[] zeros(int length) {
    if (pooled.length < length) {
      pooled = new float[length];
    }
    Arrays.fill(pooled, 0, length, 0);
    return pooled;
  }
}
