package dev.ndtt.internal.read;

/** Orders rows by sequence and then by time, stably, with at most one spare {@code int} a row. */
final class RowSorter {
  private RowSorter() {}

  /** Brings each sequence's rows together, and returns their bounds: one more than sequences. */
  static int[] group(Rows rows, int sequences) {
    int[] bounds = new int[sequences + 1];
    for (int row = 0; row < rows.size(); row++) {
      bounds[rows.key(row) + 1]++;
    }
    for (int s = 0; s < sequences; s++) {
      bounds[s + 1] += bounds[s];
    }
    int[] next = bounds.clone();
    for (int row = 0; row < rows.size(); row++) {
      rows.setKey(row, next[rows.key(row)]++);
    }
    rows.moveToKeys(0, rows.size());
    return bounds;
  }

  /** Returns the first row of {@code [from, to)} that is earlier than the one before it, or -1. */
  static int firstOutOfOrder(Rows rows, int from, int to) {
    for (int row = from + 1; row < to; row++) {
      if (rows.time(row) < rows.time(row - 1)) {
        return row;
      }
    }
    return -1;
  }

  /** A bottom-up merge sort of row numbers, with the rows' keys as its second buffer. */
  static void sortByTime(Rows rows, int from, int to) {
    int count = to - from;
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = from + i;
    }
    for (long width = 1; width < count; width *= 2) {
      for (long low = 0; low < count; low += 2 * width) {
        int middle = (int) Math.min(low + width, count);
        int high = (int) Math.min(low + 2 * width, count);
        int left = (int) low;
        int right = middle;
        for (int out = left; out < high; out++) {
          boolean takeLeft =
              right == high || (left < middle && rows.time(order[left]) <= rows.time(order[right]));
          rows.setKey(from + out, takeLeft ? order[left++] : order[right++]);
        }
      }
      for (int i = 0; i < count; i++) {
        order[i] = rows.key(from + i);
      }
    }
    for (int i = 0; i < count; i++) {
      rows.setKey(order[i], from + i);
    }
    rows.moveToKeys(from, to);
  }
}
