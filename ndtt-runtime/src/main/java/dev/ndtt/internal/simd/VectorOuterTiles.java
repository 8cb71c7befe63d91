package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.all;
import static dev.ndtt.internal.simd.VectorMath.load;

import dev.ndtt.internal.simd.Products.Block;
import jdk.incubator.vector.FloatVector;

/**
 * The tiles of {@link Products#outer}. Rows may overlap, so a tile sums from zero and then adds its
 * vectors to the matrix one at a time.
 */
final class VectorOuterTiles {
  private VectorOuterTiles() {}

  static void fourByFour(
      float[] left,
      int[] lefts,
      int skip,
      float[] right,
      int[] rights,
      int from,
      int to,
      Block matrix,
      int row,
      int column) {
    FloatVector a0 = all(0);
    FloatVector a1 = all(0);
    FloatVector a2 = all(0);
    FloatVector a3 = all(0);
    FloatVector b0 = all(0);
    FloatVector b1 = all(0);
    FloatVector b2 = all(0);
    FloatVector b3 = all(0);
    FloatVector c0 = all(0);
    FloatVector c1 = all(0);
    FloatVector c2 = all(0);
    FloatVector c3 = all(0);
    FloatVector d0 = all(0);
    FloatVector d1 = all(0);
    FloatVector d2 = all(0);
    FloatVector d3 = all(0);
    for (int r = from; r < to; r++) {
      int scales = lefts[r] + skip + row;
      int at = rights[r] + column;
      FloatVector x0 = load(right, at);
      FloatVector x1 = load(right, at + LANES);
      FloatVector x2 = load(right, at + 2 * LANES);
      FloatVector x3 = load(right, at + 3 * LANES);
      FloatVector scale = all(left[scales]);
      a0 = x0.fma(scale, a0);
      a1 = x1.fma(scale, a1);
      a2 = x2.fma(scale, a2);
      a3 = x3.fma(scale, a3);
      scale = all(left[scales + 1]);
      b0 = x0.fma(scale, b0);
      b1 = x1.fma(scale, b1);
      b2 = x2.fma(scale, b2);
      b3 = x3.fma(scale, b3);
      scale = all(left[scales + 2]);
      c0 = x0.fma(scale, c0);
      c1 = x1.fma(scale, c1);
      c2 = x2.fma(scale, c2);
      c3 = x3.fma(scale, c3);
      scale = all(left[scales + 3]);
      d0 = x0.fma(scale, d0);
      d1 = x1.fma(scale, d1);
      d2 = x2.fma(scale, d2);
      d3 = x3.fma(scale, d3);
    }
    float[] out = matrix.array;
    int at = matrix.start + row * matrix.stride + column;
    a0.add(load(out, at)).intoArray(out, at);
    a1.add(load(out, at + LANES)).intoArray(out, at + LANES);
    a2.add(load(out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    a3.add(load(out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
    at += matrix.stride;
    b0.add(load(out, at)).intoArray(out, at);
    b1.add(load(out, at + LANES)).intoArray(out, at + LANES);
    b2.add(load(out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    b3.add(load(out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
    at += matrix.stride;
    c0.add(load(out, at)).intoArray(out, at);
    c1.add(load(out, at + LANES)).intoArray(out, at + LANES);
    c2.add(load(out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    c3.add(load(out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
    at += matrix.stride;
    d0.add(load(out, at)).intoArray(out, at);
    d1.add(load(out, at + LANES)).intoArray(out, at + LANES);
    d2.add(load(out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    d3.add(load(out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
  }

  static void fourByTwo(
      float[] left,
      int[] lefts,
      int skip,
      float[] right,
      int[] rights,
      int from,
      int to,
      Block matrix,
      int row,
      int column) {
    FloatVector a0 = all(0);
    FloatVector a1 = all(0);
    FloatVector b0 = all(0);
    FloatVector b1 = all(0);
    FloatVector c0 = all(0);
    FloatVector c1 = all(0);
    FloatVector d0 = all(0);
    FloatVector d1 = all(0);
    for (int r = from; r < to; r++) {
      int scales = lefts[r] + skip + row;
      int at = rights[r] + column;
      FloatVector x0 = load(right, at);
      FloatVector x1 = load(right, at + LANES);
      FloatVector scale = all(left[scales]);
      a0 = x0.fma(scale, a0);
      a1 = x1.fma(scale, a1);
      scale = all(left[scales + 1]);
      b0 = x0.fma(scale, b0);
      b1 = x1.fma(scale, b1);
      scale = all(left[scales + 2]);
      c0 = x0.fma(scale, c0);
      c1 = x1.fma(scale, c1);
      scale = all(left[scales + 3]);
      d0 = x0.fma(scale, d0);
      d1 = x1.fma(scale, d1);
    }
    float[] out = matrix.array;
    int at = matrix.start + row * matrix.stride + column;
    a0.add(load(out, at)).intoArray(out, at);
    a1.add(load(out, at + LANES)).intoArray(out, at + LANES);
    at += matrix.stride;
    b0.add(load(out, at)).intoArray(out, at);
    b1.add(load(out, at + LANES)).intoArray(out, at + LANES);
    at += matrix.stride;
    c0.add(load(out, at)).intoArray(out, at);
    c1.add(load(out, at + LANES)).intoArray(out, at + LANES);
    at += matrix.stride;
    d0.add(load(out, at)).intoArray(out, at);
    d1.add(load(out, at + LANES)).intoArray(out, at + LANES);
  }

  /** Covers one vector of columns, from {@code row} down. */
  static void restByOne(
      float[] left,
      int[] lefts,
      int skip,
      float[] right,
      int[] rights,
      int from,
      int to,
      Block matrix,
      int row,
      int column) {
    for (int i = row; i < matrix.height; i++) {
      FloatVector sum = all(0);
      for (int r = from; r < to; r++) {
        sum = load(right, rights[r] + column).fma(all(left[lefts[r] + skip + i]), sum);
      }
      int at = matrix.start + i * matrix.stride + column;
      sum.add(load(matrix.array, at)).intoArray(matrix.array, at);
    }
  }
}
