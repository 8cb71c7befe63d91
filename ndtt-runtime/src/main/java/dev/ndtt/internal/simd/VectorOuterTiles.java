package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.Offsets.bounded;
import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;

/**
 * The tiles of {@link Products#outer}. Rows may overlap, so a tile sums from zero and then adds its
 * vectors to the matrix one at a time.
 */
final class VectorOuterTiles {
  private VectorOuterTiles() {}

  static void fourByFour(
      float[] left, int[] lefts, float[] right, int[] rights, int from, int to, Tile tile) {
    FloatVector a0 = zero(SPECIES);
    FloatVector a1 = zero(SPECIES);
    FloatVector a2 = zero(SPECIES);
    FloatVector a3 = zero(SPECIES);
    FloatVector b0 = zero(SPECIES);
    FloatVector b1 = zero(SPECIES);
    FloatVector b2 = zero(SPECIES);
    FloatVector b3 = zero(SPECIES);
    FloatVector c0 = zero(SPECIES);
    FloatVector c1 = zero(SPECIES);
    FloatVector c2 = zero(SPECIES);
    FloatVector c3 = zero(SPECIES);
    FloatVector d0 = zero(SPECIES);
    FloatVector d1 = zero(SPECIES);
    FloatVector d2 = zero(SPECIES);
    FloatVector d3 = zero(SPECIES);
    int skip = tile.skip;
    int column = tile.column;
    for (int r = from; r < to; r++) {
      int scales = lefts[r] + skip;
      int at = bounded(rights[r] + column);
      FloatVector x0 = fromArray(SPECIES, right, at);
      FloatVector x1 = fromArray(SPECIES, right, at + LANES);
      FloatVector x2 = fromArray(SPECIES, right, at + 2 * LANES);
      FloatVector x3 = fromArray(SPECIES, right, at + 3 * LANES);
      FloatVector scale = broadcast(SPECIES, left[scales]);
      a0 = x0.fma(scale, a0);
      a1 = x1.fma(scale, a1);
      a2 = x2.fma(scale, a2);
      a3 = x3.fma(scale, a3);
      scale = broadcast(SPECIES, left[scales + 1]);
      b0 = x0.fma(scale, b0);
      b1 = x1.fma(scale, b1);
      b2 = x2.fma(scale, b2);
      b3 = x3.fma(scale, b3);
      scale = broadcast(SPECIES, left[scales + 2]);
      c0 = x0.fma(scale, c0);
      c1 = x1.fma(scale, c1);
      c2 = x2.fma(scale, c2);
      c3 = x3.fma(scale, c3);
      scale = broadcast(SPECIES, left[scales + 3]);
      d0 = x0.fma(scale, d0);
      d1 = x1.fma(scale, d1);
      d2 = x2.fma(scale, d2);
      d3 = x3.fma(scale, d3);
    }
    float[] out = tile.array;
    int at = bounded(tile.start);
    a0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    a1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
    a2.add(fromArray(SPECIES, out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    a3.add(fromArray(SPECIES, out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
    at = bounded(at + tile.stride);
    b0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    b1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
    b2.add(fromArray(SPECIES, out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    b3.add(fromArray(SPECIES, out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
    at = bounded(at + tile.stride);
    c0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    c1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
    c2.add(fromArray(SPECIES, out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    c3.add(fromArray(SPECIES, out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
    at = bounded(at + tile.stride);
    d0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    d1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
    d2.add(fromArray(SPECIES, out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    d3.add(fromArray(SPECIES, out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
  }

  static void fourByTwo(
      float[] left, int[] lefts, float[] right, int[] rights, int from, int to, Tile tile) {
    FloatVector a0 = zero(SPECIES);
    FloatVector a1 = zero(SPECIES);
    FloatVector b0 = zero(SPECIES);
    FloatVector b1 = zero(SPECIES);
    FloatVector c0 = zero(SPECIES);
    FloatVector c1 = zero(SPECIES);
    FloatVector d0 = zero(SPECIES);
    FloatVector d1 = zero(SPECIES);
    int skip = tile.skip;
    int column = tile.column;
    for (int r = from; r < to; r++) {
      int scales = lefts[r] + skip;
      int at = bounded(rights[r] + column);
      FloatVector x0 = fromArray(SPECIES, right, at);
      FloatVector x1 = fromArray(SPECIES, right, at + LANES);
      FloatVector scale = broadcast(SPECIES, left[scales]);
      a0 = x0.fma(scale, a0);
      a1 = x1.fma(scale, a1);
      scale = broadcast(SPECIES, left[scales + 1]);
      b0 = x0.fma(scale, b0);
      b1 = x1.fma(scale, b1);
      scale = broadcast(SPECIES, left[scales + 2]);
      c0 = x0.fma(scale, c0);
      c1 = x1.fma(scale, c1);
      scale = broadcast(SPECIES, left[scales + 3]);
      d0 = x0.fma(scale, d0);
      d1 = x1.fma(scale, d1);
    }
    float[] out = tile.array;
    int at = bounded(tile.start);
    a0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    a1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
    at = bounded(at + tile.stride);
    b0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    b1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
    at = bounded(at + tile.stride);
    c0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    c1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
    at = bounded(at + tile.stride);
    d0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    d1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
  }

  static void fourByOne(
      float[] left, int[] lefts, float[] right, int[] rights, int from, int to, Tile tile) {
    FloatVector a0 = zero(SPECIES);
    FloatVector b0 = zero(SPECIES);
    FloatVector c0 = zero(SPECIES);
    FloatVector d0 = zero(SPECIES);
    int skip = tile.skip;
    int column = tile.column;
    for (int r = from; r < to; r++) {
      int scales = lefts[r] + skip;
      int at = bounded(rights[r] + column);
      FloatVector x0 = fromArray(SPECIES, right, at);
      FloatVector scale = broadcast(SPECIES, left[scales]);
      a0 = x0.fma(scale, a0);
      scale = broadcast(SPECIES, left[scales + 1]);
      b0 = x0.fma(scale, b0);
      scale = broadcast(SPECIES, left[scales + 2]);
      c0 = x0.fma(scale, c0);
      scale = broadcast(SPECIES, left[scales + 3]);
      d0 = x0.fma(scale, d0);
    }
    float[] out = tile.array;
    int at = bounded(tile.start);
    a0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    at = bounded(at + tile.stride);
    b0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    at = bounded(at + tile.stride);
    c0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    at = bounded(at + tile.stride);
    d0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
  }

  static void twoByFour(
      float[] left, int[] lefts, float[] right, int[] rights, int from, int to, Tile tile) {
    FloatVector a0 = zero(SPECIES);
    FloatVector a1 = zero(SPECIES);
    FloatVector a2 = zero(SPECIES);
    FloatVector a3 = zero(SPECIES);
    FloatVector b0 = zero(SPECIES);
    FloatVector b1 = zero(SPECIES);
    FloatVector b2 = zero(SPECIES);
    FloatVector b3 = zero(SPECIES);
    int skip = tile.skip;
    int column = tile.column;
    for (int r = from; r < to; r++) {
      int scales = lefts[r] + skip;
      int at = bounded(rights[r] + column);
      FloatVector x0 = fromArray(SPECIES, right, at);
      FloatVector x1 = fromArray(SPECIES, right, at + LANES);
      FloatVector x2 = fromArray(SPECIES, right, at + 2 * LANES);
      FloatVector x3 = fromArray(SPECIES, right, at + 3 * LANES);
      FloatVector scale = broadcast(SPECIES, left[scales]);
      a0 = x0.fma(scale, a0);
      a1 = x1.fma(scale, a1);
      a2 = x2.fma(scale, a2);
      a3 = x3.fma(scale, a3);
      scale = broadcast(SPECIES, left[scales + 1]);
      b0 = x0.fma(scale, b0);
      b1 = x1.fma(scale, b1);
      b2 = x2.fma(scale, b2);
      b3 = x3.fma(scale, b3);
    }
    float[] out = tile.array;
    int at = bounded(tile.start);
    a0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    a1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
    a2.add(fromArray(SPECIES, out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    a3.add(fromArray(SPECIES, out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
    at = bounded(at + tile.stride);
    b0.add(fromArray(SPECIES, out, at)).intoArray(out, at);
    b1.add(fromArray(SPECIES, out, at + LANES)).intoArray(out, at + LANES);
    b2.add(fromArray(SPECIES, out, at + 2 * LANES)).intoArray(out, at + 2 * LANES);
    b3.add(fromArray(SPECIES, out, at + 3 * LANES)).intoArray(out, at + 3 * LANES);
  }

  static void oneByAny(
      float[] left,
      int[] lefts,
      float[] right,
      int[] rights,
      int from,
      int to,
      int vectors,
      Tile tile) {
    for (int j = 0; j < vectors * LANES; j += LANES) {
      FloatVector sum = zero(SPECIES);
      for (int r = from; r < to; r++) {
        sum =
            fromArray(SPECIES, right, rights[r] + tile.column + j)
                .fma(broadcast(SPECIES, left[lefts[r] + tile.skip]), sum);
      }
      sum.add(fromArray(SPECIES, tile.array, tile.start + j)).intoArray(tile.array, tile.start + j);
    }
  }
}
