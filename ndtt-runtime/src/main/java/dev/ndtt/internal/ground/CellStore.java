package dev.ndtt.internal.ground;

import dev.ndtt.NdttException;

/**
 * Hands out places in the array where cells wait between one graph and the next. Whoever runs the
 * graphs keeps that array, at least {@link #size()} long.
 */
public final class CellStore {
  private static final int MOST_FLOATS = Integer.MAX_VALUE - 16;

  private int size;

  public int size() {
    return size;
  }

  CellStore copy() {
    CellStore copy = new CellStore();
    copy.size = size;
    return copy;
  }

  int allocate(int floats) {
    if (floats > MOST_FLOATS - size) {
      throw new NdttException("the cells need more than 8 GB; use a smaller --dim or --batch");
    }
    size += floats;
    return size - floats;
  }
}
