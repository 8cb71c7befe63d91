package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;

/** {@link Products} on the Vector API: covers each result with tiles that fit the registers. */
final class VectorProducts implements Products {
  /** So many rows of what all tiles of a column read stay in the first cache. */
  private static final int CHUNK = 64;

  private final boolean largeTiles;

  /**
   * Makes the products.
   *
   * @param largeTiles whether there are registers enough for 4 rows of 4 vectors
   */
  VectorProducts(boolean largeTiles) {
    this.largeTiles = largeTiles;
  }

  @Override
  public void multiply(
      float[] data, int[] sources, int skip, int[] targets, int count, Block matrix) {
    Tile tile = matrix.tile;
    for (int row = 0; row < matrix.height; row += CHUNK) {
      int column = 0;
      while (column < matrix.width) {
        int vectors = tileWidth(matrix.width - column);
        tile.cover(matrix, row, Math.min(CHUNK, matrix.height - row), column, skip);
        int r = 0;
        while (r < count) {
          r += multiplyTile(data, sources, targets, r, count - 1, vectors, tile);
        }
        column += vectors * LANES;
      }
    }
  }

  /** Runs the tile that best fits the sources from {@code r} on, and returns how many it takes. */
  private int multiplyTile(
      float[] data, int[] sources, int[] targets, int r, int last, int vectors, Tile tile) {
    if (vectors == 1) {
      VectorMultiplyTiles.fourByOne(data, sources, targets, r, last, tile);
    } else if (r == last && vectors == 2) {
      VectorMultiplyTiles.oneByTwo(data, sources, targets, r, tile);
    } else if (vectors == 2) {
      VectorMultiplyTiles.fourByTwo(data, sources, targets, r, last, tile);
    } else if (r == last) {
      VectorMultiplyTiles.oneByFour(data, sources, targets, r, tile);
    } else if (largeTiles && r + 1 < last) {
      VectorMultiplyTiles.fourByFour(data, sources, targets, r, last, tile);
    } else {
      VectorMultiplyTiles.twoByFour(data, sources, targets, r, tile);
      return 2;
    }
    return 4;
  }

  @Override
  public void outer(
      float[] left, int[] lefts, int skip, float[] right, int[] rights, int count, Block matrix) {
    Tile tile = matrix.tile;
    for (int from = 0; from < count; from += CHUNK) {
      int to = Math.min(count, from + CHUNK);
      int column = 0;
      while (column < matrix.width) {
        int vectors = tileWidth(matrix.width - column);
        int row = 0;
        while (row < matrix.height) {
          tile.cover(matrix, row, matrix.height - row, column, skip);
          row += outerTile(left, lefts, right, rights, from, to, vectors, tile);
        }
        column += vectors * LANES;
      }
    }
  }

  /** Runs the tile that best fits the rows that are left, and returns how many it takes. */
  private int outerTile(
      float[] left,
      int[] lefts,
      float[] right,
      int[] rights,
      int from,
      int to,
      int vectors,
      Tile tile) {
    if (tile.height >= 4 && vectors == 1) {
      VectorOuterTiles.fourByOne(left, lefts, right, rights, from, to, tile);
    } else if (tile.height >= 4 && vectors == 2) {
      VectorOuterTiles.fourByTwo(left, lefts, right, rights, from, to, tile);
    } else if (tile.height >= 4 && largeTiles) {
      VectorOuterTiles.fourByFour(left, lefts, right, rights, from, to, tile);
    } else if (tile.height >= 2 && vectors == 4) {
      VectorOuterTiles.twoByFour(left, lefts, right, rights, from, to, tile);
      return 2;
    } else {
      VectorOuterTiles.oneByAny(left, lefts, right, rights, from, to, vectors, tile);
      return 1;
    }
    return 4;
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

  private static int tileWidth(int columnsLeft) {
    if (columnsLeft >= 4 * LANES) {
      return 4;
    }
    return columnsLeft >= 2 * LANES ? 2 : 1;
  }
}
