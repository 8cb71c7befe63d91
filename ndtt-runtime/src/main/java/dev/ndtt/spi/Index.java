package dev.ndtt.spi;

import java.util.Arrays;

/** A table's facts by the values of some columns: a hash table of doubly linked lists. */
public final class Index {
  private final int[] columns;

  /** For each slot, some row that has the slot's key, whether it holds or not; or -1. */
  private int[] keys = emptySlots(8);

  private int[] firsts = emptySlots(8);
  private int keyCount;
  private int[] next;
  private int[] previous;

  Index(int[] columns, int capacity) {
    this.columns = columns.clone();
    this.next = new int[capacity];
    this.previous = new int[capacity];
  }

  /** Returns a row with a slot's key, or -1. A search starts at its key's hash and counts up. */
  public int keyAt(int slot) {
    return keys[slot & (keys.length - 1)];
  }

  /** Returns the first fact that has a slot's key, or -1; also -1 for an empty slot. */
  public int firstAt(int slot) {
    return firsts[slot & (firsts.length - 1)];
  }

  /** Returns the next fact with the same key, or -1. */
  public int next(int row) {
    return next[row];
  }

  static int[] emptySlots(int count) {
    int[] slots = new int[count];
    Arrays.fill(slots, -1);
    return slots;
  }

  void link(Table table, int row) {
    if (2 * (keyCount + 1) > keys.length) {
      rehash(table);
    }
    int slot = slotOf(table, row);
    if (keys[slot] < 0) {
      keys[slot] = row;
      keyCount++;
    }
    int first = firsts[slot];
    next[row] = first;
    previous[row] = -1;
    if (first >= 0) {
      previous[first] = row;
    }
    firsts[slot] = row;
  }

  void unlink(Table table, int row) {
    if (previous[row] >= 0) {
      next[previous[row]] = next[row];
    } else {
      firsts[slotOf(table, row)] = next[row];
    }
    if (next[row] >= 0) {
      previous[next[row]] = previous[row];
    }
  }

  void grow(int capacity) {
    next = Arrays.copyOf(next, capacity);
    previous = Arrays.copyOf(previous, capacity);
  }

  void copyFrom(Index other) {
    keys = other.keys.clone();
    firsts = other.firsts.clone();
    next = other.next.clone();
    previous = other.previous.clone();
    keyCount = other.keyCount;
  }

  private int slotOf(Table table, int row) {
    int slot = 0;
    for (int column : columns) {
      slot = Table.hash(slot, table.value(row, column));
    }
    while (keyAt(slot) >= 0 && !sameKey(table, row, keyAt(slot))) {
      slot++;
    }
    return slot & (keys.length - 1);
  }

  private boolean sameKey(Table table, int row, int other) {
    for (int column : columns) {
      if (table.value(row, column) != table.value(other, column)) {
        return false;
      }
    }
    return true;
  }

  private void rehash(Table table) {
    int[] oldKeys = keys;
    int[] oldFirsts = firsts;
    keys = emptySlots(2 * oldKeys.length);
    firsts = emptySlots(2 * oldKeys.length);
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldKeys[old] >= 0) {
        int slot = slotOf(table, oldKeys[old]);
        keys[slot] = oldKeys[old];
        firsts[slot] = oldFirsts[old];
      }
    }
  }
}
