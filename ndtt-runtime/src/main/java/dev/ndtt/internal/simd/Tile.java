package dev.ndtt.internal.simd;

import dev.ndtt.internal.simd.Products.Block;

/** The part of a {@link Block} that the next tiles of a product cover. */
final class Tile {
  float[] array = new float[0];
  int stride;

  /** The offset of the part's first element. */
  int start;

  int height;
  int column;

  /** How far into each source the part's first row is met. */
  int skip;

  /** Covers some rows of a matrix, from a column on. */
  void cover(Block matrix, int row, int rows, int firstColumn, int sourceSkip) {
    array = matrix.array;
    stride = matrix.stride;
    start = matrix.start + row * stride + firstColumn;
    height = rows;
    column = firstColumn;
    skip = sourceSkip + row;
  }
}
