package dev.ndtt.spi;

/**
 * The atoms of one relation, as the runtime keeps them. An atom keeps its row for good, whether it
 * holds or not, so a join may add rows while it runs. Generated code spells out the searches.
 */
public interface Table {
  /** Folds one more column into a hash, which starts from 0. */
  static int hash(int hash, int value) {
    int mixed = (hash + value) * 0x9E3779B9;
    return mixed ^ (mixed >>> 15);
  }

  /** Returns the index on some columns, in ascending order. Call it while the joins are made. */
  Index index(int... columns);

  /** Returns the row in a slot, or -1. A search starts at its key's hash and counts up. */
  int rowAt(int slot);

  /** Adds a row that does not hold yet, for an atom that has none, and returns it. */
  int append(int... atom);

  /** Tells whether a row is a fact. The -1 of a failed search is not. */
  boolean holds(int row);

  /** Returns the number of facts. */
  int size();

  /** Returns the row of the fact at a place from 0 to {@link #size()}. */
  int fact(int place);

  /** Returns one argument of a row. */
  int value(int row, int column);

  /** Counts an instantiation gained (1) or lost (-1) by a rule with no condition in its stratum. */
  void count(int row, int change);

  /** Counts an instantiation gained (1) or lost (-1) by a rule with a condition in its stratum. */
  void countRecursive(int row, int change);
}
