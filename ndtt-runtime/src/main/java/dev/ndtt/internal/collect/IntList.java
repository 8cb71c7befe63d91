package dev.ndtt.internal.collect;

import java.util.Arrays;

/** A growable list of {@code int}s that also serves as a stack. */
public final class IntList {
  private int[] items = new int[8];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  /** Appends {@code source[from, to)}. */
  public void addAll(int[] source, int from, int to) {
    int at = extend(to - from);
    System.arraycopy(source, from, items, at, to - from);
  }

  /** Appends items for the caller to overwrite, and returns the index of the first. */
  public int extend(int count) {
    if (size + count > items.length) {
      items = Arrays.copyOf(items, Math.max(2 * items.length, size + count));
    }
    size += count;
    return size - count;
  }

  public int get(int index) {
    return items[index];
  }

  /** Returns an item, or {@code absent} past the end. */
  public int getOr(int index, int absent) {
    return index < size ? items[index] : absent;
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  /** Sets an item, first growing the list to reach it with copies of {@code filler}. */
  public void put(int index, int item, int filler) {
    while (size <= index) {
      add(filler);
    }
    items[index] = item;
  }

  public int pop() {
    return items[--size];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  /** Drops the items from {@code newSize} on. */
  public void truncate(int newSize) {
    size = newSize;
  }

  /** Returns the backing array, which is valid until the list next grows. */
  public int[] array() {
    return items;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  public IntList copy() {
    IntList copy = new IntList();
    copy.addAll(items, 0, size);
    return copy;
  }
}
