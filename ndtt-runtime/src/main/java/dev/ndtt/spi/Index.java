package dev.ndtt.spi;

/** A table's facts by the values of some columns. */
public interface Index {
  /** Returns a row with a slot's key, or -1. A search starts at its key's hash and counts up. */
  int keyAt(int slot);

  /** Returns the first fact that has a slot's key, or -1; also -1 for an empty slot. */
  int firstAt(int slot);

  /** Returns the next fact with the same key, or -1. */
  int next(int row);
}
