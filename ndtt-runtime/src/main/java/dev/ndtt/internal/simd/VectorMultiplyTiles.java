package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.Offsets.bounded;
import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;

/**
 * The tiles of {@link Products#multiply}, named by their rows and their vectors of columns. Each
 * sum has a variable of its own, because only those live in registers. A tile that runs past the
 * last row repeats that row, and so stores the same result twice. The loop counts along the first
 * source and finds the others by their distance from it, which spares it a register.
 */
final class VectorMultiplyTiles {
  private VectorMultiplyTiles() {}

  static void fourByFour(float[] data, int[] sources, int[] targets, int r, int last, Tile tile) {
    int first = sources[r] + tile.skip;
    int b = sources[Math.min(r + 1, last)] - sources[r];
    int c = sources[Math.min(r + 2, last)] - sources[r];
    int d = sources[Math.min(r + 3, last)] - sources[r];
    int aTo = bounded(targets[r] + tile.column);
    int bTo = bounded(targets[Math.min(r + 1, last)] + tile.column);
    int cTo = bounded(targets[Math.min(r + 2, last)] + tile.column);
    int dTo = bounded(targets[Math.min(r + 3, last)] + tile.column);
    FloatVector a0 = fromArray(SPECIES, data, aTo);
    FloatVector a1 = fromArray(SPECIES, data, aTo + LANES);
    FloatVector a2 = fromArray(SPECIES, data, aTo + 2 * LANES);
    FloatVector a3 = fromArray(SPECIES, data, aTo + 3 * LANES);
    FloatVector b0 = fromArray(SPECIES, data, bTo);
    FloatVector b1 = fromArray(SPECIES, data, bTo + LANES);
    FloatVector b2 = fromArray(SPECIES, data, bTo + 2 * LANES);
    FloatVector b3 = fromArray(SPECIES, data, bTo + 3 * LANES);
    FloatVector c0 = fromArray(SPECIES, data, cTo);
    FloatVector c1 = fromArray(SPECIES, data, cTo + LANES);
    FloatVector c2 = fromArray(SPECIES, data, cTo + 2 * LANES);
    FloatVector c3 = fromArray(SPECIES, data, cTo + 3 * LANES);
    FloatVector d0 = fromArray(SPECIES, data, dTo);
    FloatVector d1 = fromArray(SPECIES, data, dTo + LANES);
    FloatVector d2 = fromArray(SPECIES, data, dTo + 2 * LANES);
    FloatVector d3 = fromArray(SPECIES, data, dTo + 3 * LANES);
    float[] weights = tile.array;
    int stride = tile.stride;
    int row = tile.start;
    for (int i = first, end = first + tile.height; i < end; i++, row += stride) {
      int at = bounded(row);
      FloatVector w0 = fromArray(SPECIES, weights, at);
      FloatVector w1 = fromArray(SPECIES, weights, at + LANES);
      FloatVector w2 = fromArray(SPECIES, weights, at + 2 * LANES);
      FloatVector w3 = fromArray(SPECIES, weights, at + 3 * LANES);
      FloatVector x = broadcast(SPECIES, data[i]);
      a0 = w0.fma(x, a0);
      a1 = w1.fma(x, a1);
      a2 = w2.fma(x, a2);
      a3 = w3.fma(x, a3);
      x = broadcast(SPECIES, data[i + b]);
      b0 = w0.fma(x, b0);
      b1 = w1.fma(x, b1);
      b2 = w2.fma(x, b2);
      b3 = w3.fma(x, b3);
      x = broadcast(SPECIES, data[i + c]);
      c0 = w0.fma(x, c0);
      c1 = w1.fma(x, c1);
      c2 = w2.fma(x, c2);
      c3 = w3.fma(x, c3);
      x = broadcast(SPECIES, data[i + d]);
      d0 = w0.fma(x, d0);
      d1 = w1.fma(x, d1);
      d2 = w2.fma(x, d2);
      d3 = w3.fma(x, d3);
    }
    a0.intoArray(data, aTo);
    a1.intoArray(data, aTo + LANES);
    a2.intoArray(data, aTo + 2 * LANES);
    a3.intoArray(data, aTo + 3 * LANES);
    b0.intoArray(data, bTo);
    b1.intoArray(data, bTo + LANES);
    b2.intoArray(data, bTo + 2 * LANES);
    b3.intoArray(data, bTo + 3 * LANES);
    c0.intoArray(data, cTo);
    c1.intoArray(data, cTo + LANES);
    c2.intoArray(data, cTo + 2 * LANES);
    c3.intoArray(data, cTo + 3 * LANES);
    d0.intoArray(data, dTo);
    d1.intoArray(data, dTo + LANES);
    d2.intoArray(data, dTo + 2 * LANES);
    d3.intoArray(data, dTo + 3 * LANES);
  }

  static void fourByTwo(float[] data, int[] sources, int[] targets, int r, int last, Tile tile) {
    int first = sources[r] + tile.skip;
    int b = sources[Math.min(r + 1, last)] - sources[r];
    int c = sources[Math.min(r + 2, last)] - sources[r];
    int d = sources[Math.min(r + 3, last)] - sources[r];
    int aTo = bounded(targets[r] + tile.column);
    int bTo = bounded(targets[Math.min(r + 1, last)] + tile.column);
    int cTo = bounded(targets[Math.min(r + 2, last)] + tile.column);
    int dTo = bounded(targets[Math.min(r + 3, last)] + tile.column);
    FloatVector a0 = fromArray(SPECIES, data, aTo);
    FloatVector a1 = fromArray(SPECIES, data, aTo + LANES);
    FloatVector b0 = fromArray(SPECIES, data, bTo);
    FloatVector b1 = fromArray(SPECIES, data, bTo + LANES);
    FloatVector c0 = fromArray(SPECIES, data, cTo);
    FloatVector c1 = fromArray(SPECIES, data, cTo + LANES);
    FloatVector d0 = fromArray(SPECIES, data, dTo);
    FloatVector d1 = fromArray(SPECIES, data, dTo + LANES);
    float[] weights = tile.array;
    int stride = tile.stride;
    int at = tile.start;
    for (int i = first, end = first + tile.height; i < end; i++, at += stride) {
      FloatVector w0 = fromArray(SPECIES, weights, at);
      FloatVector w1 = fromArray(SPECIES, weights, at + LANES);
      FloatVector x = broadcast(SPECIES, data[i]);
      a0 = w0.fma(x, a0);
      a1 = w1.fma(x, a1);
      x = broadcast(SPECIES, data[i + b]);
      b0 = w0.fma(x, b0);
      b1 = w1.fma(x, b1);
      x = broadcast(SPECIES, data[i + c]);
      c0 = w0.fma(x, c0);
      c1 = w1.fma(x, c1);
      x = broadcast(SPECIES, data[i + d]);
      d0 = w0.fma(x, d0);
      d1 = w1.fma(x, d1);
    }
    a0.intoArray(data, aTo);
    a1.intoArray(data, aTo + LANES);
    b0.intoArray(data, bTo);
    b1.intoArray(data, bTo + LANES);
    c0.intoArray(data, cTo);
    c1.intoArray(data, cTo + LANES);
    d0.intoArray(data, dTo);
    d1.intoArray(data, dTo + LANES);
  }

  static void fourByOne(float[] data, int[] sources, int[] targets, int r, int last, Tile tile) {
    int first = sources[r] + tile.skip;
    int b = sources[Math.min(r + 1, last)] - sources[r];
    int c = sources[Math.min(r + 2, last)] - sources[r];
    int d = sources[Math.min(r + 3, last)] - sources[r];
    int aTo = bounded(targets[r] + tile.column);
    int bTo = bounded(targets[Math.min(r + 1, last)] + tile.column);
    int cTo = bounded(targets[Math.min(r + 2, last)] + tile.column);
    int dTo = bounded(targets[Math.min(r + 3, last)] + tile.column);
    FloatVector a0 = fromArray(SPECIES, data, aTo);
    FloatVector b0 = fromArray(SPECIES, data, bTo);
    FloatVector c0 = fromArray(SPECIES, data, cTo);
    FloatVector d0 = fromArray(SPECIES, data, dTo);
    float[] weights = tile.array;
    int stride = tile.stride;
    int at = tile.start;
    for (int i = first, end = first + tile.height; i < end; i++, at += stride) {
      FloatVector w0 = fromArray(SPECIES, weights, at);
      FloatVector x = broadcast(SPECIES, data[i]);
      a0 = w0.fma(x, a0);
      x = broadcast(SPECIES, data[i + b]);
      b0 = w0.fma(x, b0);
      x = broadcast(SPECIES, data[i + c]);
      c0 = w0.fma(x, c0);
      x = broadcast(SPECIES, data[i + d]);
      d0 = w0.fma(x, d0);
    }
    a0.intoArray(data, aTo);
    b0.intoArray(data, bTo);
    c0.intoArray(data, cTo);
    d0.intoArray(data, dTo);
  }

  static void twoByFour(float[] data, int[] sources, int[] targets, int r, Tile tile) {
    int first = sources[r] + tile.skip;
    int b = sources[r + 1] - sources[r];
    int aTo = bounded(targets[r] + tile.column);
    int bTo = bounded(targets[r + 1] + tile.column);
    FloatVector a0 = fromArray(SPECIES, data, aTo);
    FloatVector a1 = fromArray(SPECIES, data, aTo + LANES);
    FloatVector a2 = fromArray(SPECIES, data, aTo + 2 * LANES);
    FloatVector a3 = fromArray(SPECIES, data, aTo + 3 * LANES);
    FloatVector b0 = fromArray(SPECIES, data, bTo);
    FloatVector b1 = fromArray(SPECIES, data, bTo + LANES);
    FloatVector b2 = fromArray(SPECIES, data, bTo + 2 * LANES);
    FloatVector b3 = fromArray(SPECIES, data, bTo + 3 * LANES);
    float[] weights = tile.array;
    int stride = tile.stride;
    int row = tile.start;
    for (int i = first, end = first + tile.height; i < end; i++, row += stride) {
      int at = bounded(row);
      FloatVector w0 = fromArray(SPECIES, weights, at);
      FloatVector w1 = fromArray(SPECIES, weights, at + LANES);
      FloatVector w2 = fromArray(SPECIES, weights, at + 2 * LANES);
      FloatVector w3 = fromArray(SPECIES, weights, at + 3 * LANES);
      FloatVector x = broadcast(SPECIES, data[i]);
      a0 = w0.fma(x, a0);
      a1 = w1.fma(x, a1);
      a2 = w2.fma(x, a2);
      a3 = w3.fma(x, a3);
      x = broadcast(SPECIES, data[i + b]);
      b0 = w0.fma(x, b0);
      b1 = w1.fma(x, b1);
      b2 = w2.fma(x, b2);
      b3 = w3.fma(x, b3);
    }
    a0.intoArray(data, aTo);
    a1.intoArray(data, aTo + LANES);
    a2.intoArray(data, aTo + 2 * LANES);
    a3.intoArray(data, aTo + 3 * LANES);
    b0.intoArray(data, bTo);
    b1.intoArray(data, bTo + LANES);
    b2.intoArray(data, bTo + 2 * LANES);
    b3.intoArray(data, bTo + 3 * LANES);
  }

  static void oneByFour(float[] data, int[] sources, int[] targets, int r, Tile tile) {
    int first = sources[r] + tile.skip;
    int aTo = bounded(targets[r] + tile.column);
    FloatVector a0 = fromArray(SPECIES, data, aTo);
    FloatVector a1 = fromArray(SPECIES, data, aTo + LANES);
    FloatVector a2 = fromArray(SPECIES, data, aTo + 2 * LANES);
    FloatVector a3 = fromArray(SPECIES, data, aTo + 3 * LANES);
    float[] weights = tile.array;
    int stride = tile.stride;
    int row = tile.start;
    for (int i = first, end = first + tile.height; i < end; i++, row += stride) {
      int at = bounded(row);
      FloatVector w0 = fromArray(SPECIES, weights, at);
      FloatVector w1 = fromArray(SPECIES, weights, at + LANES);
      FloatVector w2 = fromArray(SPECIES, weights, at + 2 * LANES);
      FloatVector w3 = fromArray(SPECIES, weights, at + 3 * LANES);
      FloatVector x = broadcast(SPECIES, data[i]);
      a0 = w0.fma(x, a0);
      a1 = w1.fma(x, a1);
      a2 = w2.fma(x, a2);
      a3 = w3.fma(x, a3);
    }
    a0.intoArray(data, aTo);
    a1.intoArray(data, aTo + LANES);
    a2.intoArray(data, aTo + 2 * LANES);
    a3.intoArray(data, aTo + 3 * LANES);
  }

  /** Sums the even and the odd rows apart, so that four sums hide the latency of each other. */
  static void oneByTwo(float[] data, int[] sources, int[] targets, int r, Tile tile) {
    int source = sources[r] + tile.skip;
    int to = bounded(targets[r] + tile.column);
    FloatVector even0 = fromArray(SPECIES, data, to);
    FloatVector even1 = fromArray(SPECIES, data, to + LANES);
    FloatVector odd0 = zero(SPECIES);
    FloatVector odd1 = zero(SPECIES);
    float[] weights = tile.array;
    int stride = tile.stride;
    int height = tile.height;
    int row = tile.start;
    for (int i = 0; i < height - 1; i += 2, row += 2 * stride) {
      int even = bounded(row);
      int odd = bounded(row + stride);
      FloatVector x = broadcast(SPECIES, data[source + i]);
      FloatVector y = broadcast(SPECIES, data[source + i + 1]);
      even0 = fromArray(SPECIES, weights, even).fma(x, even0);
      even1 = fromArray(SPECIES, weights, even + LANES).fma(x, even1);
      odd0 = fromArray(SPECIES, weights, odd).fma(y, odd0);
      odd1 = fromArray(SPECIES, weights, odd + LANES).fma(y, odd1);
    }
    int last = tile.start + (height - 1) * stride;
    FloatVector unpaired = broadcast(SPECIES, height % 2 == 0 ? 0 : data[source + height - 1]);
    fromArray(SPECIES, weights, last).fma(unpaired, even0).add(odd0).intoArray(data, to);
    fromArray(SPECIES, weights, last + LANES)
        .fma(unpaired, even1)
        .add(odd1)
        .intoArray(data, to + LANES);
  }
}
