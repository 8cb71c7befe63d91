package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;

/** {@link Products} on the Vector API: covers each result with tiles that fit the registers. */
final class VectorProducts implements Products {
  /** A tile of 4 by 4 vectors needs the 32 registers that come with 16 lanes. */
  private static final boolean WIDE_TILES = LANES == 16;

  /** The vectors that {@link #outer} takes at a time, so that they stay in the first cache. */
  private static final int CHUNK = 64;

  @Override
  public void multiply(
      float[] data, int[] sources, int skip, int[] targets, int count, Block matrix) {
    int column = 0;
    while (column < matrix.width) {
      int vectors = tileWidth(matrix.width - column, WIDE_TILES || count == 1);
      for (int r = 0; r < count; r += 4) {
        if (r + 1 < count && vectors == 4) {
          VectorMultiplyTiles.fourByFour(data, sources, skip, targets, r, count, matrix, column);
        } else if (r + 1 < count && vectors == 2) {
          VectorMultiplyTiles.fourByTwo(data, sources, skip, targets, r, count, matrix, column);
        } else if (vectors == 4) {
          VectorMultiplyTiles.oneByFour(data, sources[r] + skip, targets[r], matrix, column);
        } else if (vectors == 2) {
          VectorMultiplyTiles.oneByTwo(data, sources[r] + skip, targets[r], matrix, column);
        } else {
          VectorMultiplyTiles.fourByOne(data, sources, skip, targets, r, count, matrix, column);
        }
      }
      column += vectors * LANES;
    }
  }

  @Override
  public void outer(
      float[] left, int[] lefts, int skip, float[] right, int[] rights, int count, Block matrix) {
    for (int from = 0; from < count; from += CHUNK) {
      int to = Math.min(count, from + CHUNK);
      int column = 0;
      while (column < matrix.width) {
        int vectors = tileWidth(matrix.width - column, WIDE_TILES);
        int row = 0;
        for (; row + 4 <= matrix.height && vectors > 1; row += 4) {
          if (vectors == 4) {
            VectorOuterTiles.fourByFour(
                left, lefts, skip, right, rights, from, to, matrix, row, column);
          } else {
            VectorOuterTiles.fourByTwo(
                left, lefts, skip, right, rights, from, to, matrix, row, column);
          }
        }
        for (int j = column; j < column + vectors * LANES; j += LANES) {
          VectorOuterTiles.restByOne(left, lefts, skip, right, rights, from, to, matrix, row, j);
        }
        column += vectors * LANES;
      }
    }
  }

  @Override
  public void dots(float[] data, int[] sources, int[] targets, int count, Block row) {
    float[] weights = row.array;
    int start = row.start;
    int width = row.width;
    for (int r = 0; r < count; r++) {
      int source = sources[r];
      FloatVector sum = zero(SPECIES);
      for (int j = 0; j < width; j += LANES) {
        sum = fromArray(SPECIES, data, source + j).fma(fromArray(SPECIES, weights, start + j), sum);
      }
      sum.intoArray(row.lanes, 0);
      data[targets[r]] = VectorMath.sumOfLanes(row.lanes, 0);
    }
  }

  @Override
  public void dotsBackward(
      float[] data,
      float[] gradients,
      int[] sources,
      int[] targets,
      int count,
      Block row,
      Block rowGradient) {
    for (int j = 0; j < row.width; j += LANES) {
      FloatVector weights = fromArray(SPECIES, row.array, row.start + j);
      FloatVector sum = fromArray(SPECIES, rowGradient.array, rowGradient.start + j);
      for (int r = 0; r < count; r++) {
        int source = sources[r] + j;
        FloatVector upstream = broadcast(SPECIES, gradients[targets[r]]);
        sum = fromArray(SPECIES, data, source).fma(upstream, sum);
        weights.fma(upstream, fromArray(SPECIES, gradients, source)).intoArray(gradients, source);
      }
      sum.intoArray(rowGradient.array, rowGradient.start + j);
    }
  }

  private static int tileWidth(int columnsLeft, boolean mayBeWide) {
    if (mayBeWide && columnsLeft >= 4 * LANES) {
      return 4;
    }
    return columnsLeft >= 2 * LANES ? 2 : 1;
  }
}
