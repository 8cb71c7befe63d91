package dev.ndtt.internal.graph;

/** Finds the node for a matrix and a source, so that each projection is computed once. */
final class ProjectionMemo {
  private static final int FIELDS = 4;

  /** For each slot: the era in which it was filled, the matrix, the source and the node. */
  private int[] entries = new int[64 * FIELDS];

  private int era = 1;
  private int count;

  /** Forgets everything, in constant time. */
  void clear() {
    if (++era == Integer.MAX_VALUE) {
      entries = new int[entries.length];
      era = 1;
    }
    count = 0;
  }

  /** Returns the node; or, if there is none, the complement of the place to {@link #put} it. */
  int find(int matrix, int source) {
    int mask = entries.length - 1;
    int hash = (matrix * 0x2C1B3C6D + source) * 0x9E3779B9;
    for (int at = ((hash ^ hash >>> 16) * FIELDS) & mask; ; at = (at + FIELDS) & mask) {
      if (entries[at] != era) {
        return ~at;
      }
      if (entries[at + 1] == matrix && entries[at + 2] == source) {
        return entries[at + 3];
      }
    }
  }

  void put(int at, int matrix, int source, int node) {
    entries[at] = era;
    entries[at + 1] = matrix;
    entries[at + 2] = source;
    entries[at + 3] = node;
    if (++count * 4 * FIELDS > entries.length) {
      grow();
    }
  }

  private void grow() {
    int[] old = entries;
    entries = new int[2 * old.length];
    count = 0;
    for (int at = 0; at < old.length; at += FIELDS) {
      if (old[at] == era) {
        put(~find(old[at + 1], old[at + 2]), old[at + 1], old[at + 2], old[at + 3]);
      }
    }
  }
}
