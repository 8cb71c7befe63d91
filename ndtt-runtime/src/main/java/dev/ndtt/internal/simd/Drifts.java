package dev.ndtt.internal.simd;

import java.util.Arrays;

/** A list of cells to drift: where each lies, how long it has drifted, and where its value goes. */
public final class Drifts {
  int[] cells = new int[16];
  int[] results = new int[16];
  float[] elapsed = new float[16];
  int count;

  /** Empties the list. */
  public void clear() {
    count = 0;
  }

  /** Adds a cell to the list. */
  public void add(int cell, float time, int result) {
    if (count == cells.length) {
      cells = Arrays.copyOf(cells, 2 * count);
      results = Arrays.copyOf(results, 2 * count);
      elapsed = Arrays.copyOf(elapsed, 2 * count);
    }
    cells[count] = cell;
    results[count] = result;
    elapsed[count++] = time;
  }

  public int count() {
    return count;
  }
}
