package dev.ndtt.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The atoms of one relation. An atom keeps its row for good, whether it holds or not, so a join may
 * add rows while it runs. A generated subclass spells out the searches for its arity.
 */
public abstract class Table {
  private static final int FIRST_CAPACITY = 4;
  private static final int MOST_ROWS = 1 << 27;

  private final int arity;
  private final List<Index> indexes = new ArrayList<>();
  private int[] values;
  private int[] slots = Index.emptySlots(2 * FIRST_CAPACITY);
  private int rows;

  /** The rows that hold, densely, so that they can be counted, scanned and drawn. */
  private int[] facts = new int[FIRST_CAPACITY];

  /** For each row, its place in {@link #facts} plus one, or 0 if it does not hold. */
  private int[] places = new int[FIRST_CAPACITY];

  private int size;
  final Support support = new Support(FIRST_CAPACITY);

  /** Makes an empty table. */
  protected Table(int arity) {
    this.arity = arity;
    this.values = new int[FIRST_CAPACITY * arity];
  }

  /** Folds one more column into a hash, which starts from 0. */
  protected static int hash(int hash, int value) {
    int mixed = (hash + value) * 0x9E3779B9;
    return mixed ^ (mixed >>> 15);
  }

  /** Adds an index on some columns, in ascending order. Call it before any row is added. */
  protected final Index index(int... columns) {
    Index index = new Index(columns, places.length);
    indexes.add(index);
    return index;
  }

  /** Returns the values of all rows, one row after another. */
  protected final int[] values() {
    return values;
  }

  /** Returns the row in a slot, or -1. A search starts at its key's hash and counts up. */
  protected final int rowAt(int slot) {
    return slots[slot & (slots.length - 1)];
  }

  /** Adds a row that does not hold yet, for an atom that has none, and returns it. */
  protected final int append(int... atom) {
    if (rows == places.length) {
      grow();
    }
    System.arraycopy(atom, 0, values, rows * arity, arity);
    enter(rows);
    return rows++;
  }

  /** Tells whether a row is a fact. The -1 of a failed search is not. */
  public final boolean holds(int row) {
    return row >= 0 && places[row] != 0;
  }

  /** Returns the number of facts. */
  public final int size() {
    return size;
  }

  /** Returns the row of the fact at a place from 0 to {@link #size()}. */
  public final int fact(int place) {
    return facts[place];
  }

  /** Returns one argument of a row. */
  public final int value(int row, int column) {
    return values[row * arity + column];
  }

  /** Counts an instantiation gained (1) or lost (-1) by a rule with no condition in its stratum. */
  public final void count(int row, int change) {
    support.count(row, change, holds(row));
  }

  /** Counts an instantiation gained (1) or lost (-1) by a rule with a condition in its stratum. */
  public final void countRecursive(int row, int change) {
    support.countRecursive(row, change, holds(row));
  }

  int rows() {
    return rows;
  }

  /** Estimates the memory that the rows take. */
  long bytes() {
    return (long) Integer.BYTES * places.length * (arity + 6 + 2 * indexes.size());
  }

  int find(int[] atom) {
    for (int slot = hashOf(atom, 0); ; slot++) {
      int row = rowAt(slot);
      if (row < 0 || matches(row, atom)) {
        return row;
      }
    }
  }

  int findOrAppend(int[] atom) {
    int row = find(atom);
    return row >= 0 ? row : append(atom);
  }

  void show(int row) {
    facts[size] = row;
    places[row] = ++size;
    for (int i = 0; i < indexes.size(); i++) {
      indexes.get(i).link(this, row);
    }
  }

  void hide(int row) {
    int last = facts[--size];
    facts[places[row] - 1] = last;
    places[last] = places[row];
    places[row] = 0;
    for (int i = 0; i < indexes.size(); i++) {
      indexes.get(i).unlink(this, row);
    }
  }

  void copyFrom(Table other) {
    values = other.values.clone();
    slots = other.slots.clone();
    facts = other.facts.clone();
    places = other.places.clone();
    rows = other.rows;
    size = other.size;
    support.copyFrom(other.support);
    for (int i = 0; i < indexes.size(); i++) {
      indexes.get(i).copyFrom(other.indexes.get(i));
    }
  }

  private boolean matches(int row, int[] atom) {
    for (int column = 0; column < arity; column++) {
      if (value(row, column) != atom[column]) {
        return false;
      }
    }
    return true;
  }

  private int hashOf(int[] source, int from) {
    int hash = 0;
    for (int column = 0; column < arity; column++) {
      hash = hash(hash, source[from + column]);
    }
    return hash;
  }

  private void enter(int row) {
    int slot = hashOf(values, row * arity);
    while (rowAt(slot) >= 0) {
      slot++;
    }
    slots[slot & (slots.length - 1)] = row;
  }

  private void grow() {
    int capacity = 2 * places.length;
    if (capacity > MOST_ROWS || (long) capacity * arity > Integer.MAX_VALUE - 8) {
      throw new Overflow(this);
    }
    values = Arrays.copyOf(values, capacity * arity);
    facts = Arrays.copyOf(facts, capacity);
    places = Arrays.copyOf(places, capacity);
    support.grow(capacity);
    for (Index index : indexes) {
      index.grow(capacity);
    }
    slots = Index.emptySlots(2 * capacity);
    for (int row = 0; row < rows; row++) {
      enter(row);
    }
  }
}
