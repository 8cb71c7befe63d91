package dev.ndtt.internal.ground;

import dev.ndtt.spi.Index;
import dev.ndtt.spi.Table;
import java.util.Arrays;

/** A table's facts by the values of some columns: a hash table of doubly linked lists. */
final class StoredIndex implements Index {
  private final int[] columns;

  /** For each slot, some row that has the slot's key, whether it holds or not; or -1. */
  private int[] keys;

  private int[] firsts;
  private int keyCount;
  private int[] next;
  private int[] previous;

  StoredIndex(int[] columns, int capacity) {
    this.columns = columns.clone();
    this.keys = emptySlots(8);
    this.firsts = emptySlots(8);
    this.next = new int[capacity];
    this.previous = new int[capacity];
  }

  StoredIndex(StoredIndex other) {
    columns = other.columns;
    keys = other.keys.clone();
    firsts = other.firsts.clone();
    next = other.next.clone();
    previous = other.previous.clone();
    keyCount = other.keyCount;
  }

  @Override
  public int keyAt(int slot) {
    return keys[slot & (keys.length - 1)];
  }

  @Override
  public int firstAt(int slot) {
    return firsts[slot & (firsts.length - 1)];
  }

  @Override
  public int next(int row) {
    return next[row];
  }

  static int[] emptySlots(int count) {
    int[] slots = new int[count];
    Arrays.fill(slots, -1);
    return slots;
  }

  void link(StoredTable table, int row) {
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

  void unlink(StoredTable table, int row) {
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

  boolean isOn(int[] key) {
    return Arrays.equals(columns, key);
  }

  private int slotOf(StoredTable table, int row) {
    int slot = 0;
    for (int column : columns) {
      slot = Table.hash(slot, table.value(row, column));
    }
    while (keyAt(slot) >= 0 && !sameKey(table, row, keyAt(slot))) {
      slot++;
    }
    return slot & (keys.length - 1);
  }

  private boolean sameKey(StoredTable table, int row, int other) {
    for (int column : columns) {
      if (table.value(row, column) != table.value(other, column)) {
        return false;
      }
    }
    return true;
  }

  private void rehash(StoredTable table) {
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
