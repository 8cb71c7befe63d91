package dev.ndtt.internal.collect;

import java.util.Arrays;

/** Numbers tuples of one length from 0, in the order in which they are first seen. */
public final class TupleIndex {
  private final int length;
  private final IntList tuples = new IntList();

  /** For each slot, a tuple's number plus one. */
  private int[] slots = new int[8];

  private int count;

  public TupleIndex(int length) {
    this.length = length;
  }

  /** Returns the number of the tuple at the start of an array. */
  public int numberOf(int[] tuple) {
    int slot = slotOf(tuple, 0);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    tuples.addAll(tuple, 0, length);
    slots[slot] = ++count;
    if (2 * count > slots.length) {
      slots = new int[2 * slots.length];
      for (int number = 0; number < count; number++) {
        slots[slotOf(tuples.array(), number * length)] = number + 1;
      }
    }
    return count - 1;
  }

  private int slotOf(int[] source, int from) {
    int hash = 0;
    for (int i = from; i < from + length; i++) {
      hash = (hash + source[i]) * 0x9E3779B9;
      hash ^= hash >>> 15;
    }
    for (int slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      int start = (slots[slot] - 1) * length;
      if (slots[slot] == 0
          || Arrays.equals(tuples.array(), start, start + length, source, from, from + length)) {
        return slot;
      }
    }
  }
}
