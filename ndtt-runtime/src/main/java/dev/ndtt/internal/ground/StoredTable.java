package dev.ndtt.internal.ground;

import dev.ndtt.internal.schema.Relation;
import dev.ndtt.spi.Index;
import dev.ndtt.spi.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rows of one relation in flat arrays, with a hash table on whole atoms. */
final class StoredTable implements Table {
  private static final int FIRST_CAPACITY = 4;
  private static final int MOST_ROWS = 1 << 27;

  private final Relation relation;
  private final int arity;
  private final List<StoredIndex> indexes = new ArrayList<>();
  private int[] values;
  private int[] slots;
  private int rows;

  /** The rows that hold, densely, so that they can be counted, scanned and drawn. */
  private int[] facts;

  /** For each row, its place in {@link #facts} plus one, or 0 if it does not hold. */
  private int[] places;

  private int size;
  final Support support;

  StoredTable(Relation relation) {
    this.relation = relation;
    arity = relation.arity();
    values = new int[FIRST_CAPACITY * arity];
    slots = StoredIndex.emptySlots(2 * FIRST_CAPACITY);
    facts = new int[FIRST_CAPACITY];
    places = new int[FIRST_CAPACITY];
    support = new Support(FIRST_CAPACITY);
  }

  StoredTable(StoredTable other) {
    relation = other.relation;
    arity = other.arity;
    values = other.values.clone();
    slots = other.slots.clone();
    facts = other.facts.clone();
    places = other.places.clone();
    rows = other.rows;
    size = other.size;
    support = new Support(other.support);
    other.indexes.forEach(index -> indexes.add(new StoredIndex(index)));
  }

  /** The first joins ask for all indexes before there is a row; those of a fork only find them. */
  @Override
  public Index index(int... columns) {
    for (StoredIndex index : indexes) {
      if (index.isOn(columns)) {
        return index;
      }
    }
    StoredIndex index = new StoredIndex(columns, places.length);
    indexes.add(index);
    return index;
  }

  @Override
  public int rowAt(int slot) {
    return slots[slot & (slots.length - 1)];
  }

  @Override
  public int append(int... atom) {
    if (rows == places.length) {
      grow();
    }
    System.arraycopy(atom, 0, values, rows * arity, arity);
    enter(rows);
    return rows++;
  }

  @Override
  public boolean holds(int row) {
    return row >= 0 && places[row] != 0;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int fact(int place) {
    return facts[place];
  }

  @Override
  public int value(int row, int column) {
    return values[row * arity + column];
  }

  @Override
  public void count(int row, int change) {
    support.count(row, change, holds(row));
  }

  @Override
  public void countRecursive(int row, int change) {
    support.countRecursive(row, change, holds(row));
  }

  @Override
  public String toString() {
    return relation.functor() + "/" + arity + ": " + size + " of " + rows + " rows hold";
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
      hash = Table.hash(hash, source[from + column]);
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
    for (StoredIndex index : indexes) {
      index.grow(capacity);
    }
    slots = StoredIndex.emptySlots(2 * capacity);
    for (int row = 0; row < rows; row++) {
      enter(row);
    }
  }
}
