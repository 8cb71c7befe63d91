package dev.ndtt.internal.ground;

import dev.ndtt.internal.collect.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Why the rows of a table hold, and which of them must be looked at again.
 *
 * <p>A row is <em>founded</em> if it is launched, given, or proved from lower strata. A recursive
 * proof may rest on the row itself, so it cannot keep a row that has lost a proof; it can only
 * bring the row back, once all that was in doubt is gone.
 */
final class Support {
  private static final int LAUNCHED = 1;
  private static final int DOUBTED = 2;
  private static final int HOPEFUL = 4;

  private int[] proofs;
  private int[] recursiveProofs;
  private byte[] flags;
  private final IntList doubted = new IntList();
  private final IntList hopeful = new IntList();
  private int nextHopeful;

  /** Recursion goes depth first: what one fact leads to is then close in memory, and in cache. */
  private final IntList hopefulByRecursion = new IntList();

  private BitSet agenda = new BitSet(0);
  private int relation;

  Support(int capacity) {
    proofs = new int[capacity];
    recursiveProofs = new int[capacity];
    flags = new byte[capacity];
  }

  /** Copies the support of a table that has no rows to be looked at. */
  Support(Support other) {
    proofs = other.proofs.clone();
    recursiveProofs = other.recursiveProofs.clone();
    flags = other.flags.clone();
  }

  /** Has each row that must be looked at set the bit {@code relation} of {@code agenda}. */
  void reportTo(BitSet agenda, int relation) {
    this.agenda = agenda;
    this.relation = relation;
  }

  void count(int row, int change, boolean holds) {
    proofs[row] += change;
    changed(row, change, holds);
  }

  void countRecursive(int row, int change, boolean holds) {
    recursiveProofs[row] += change;
    if (change > 0 && !holds) {
      enqueue(hopefulByRecursion, row, HOPEFUL);
    } else {
      changed(row, change, holds);
    }
  }

  void setLaunched(int row, boolean launched, boolean holds) {
    flags[row] = (byte) (launched ? flags[row] | LAUNCHED : flags[row] & ~LAUNCHED);
    changed(row, launched ? 1 : -1, holds);
  }

  boolean launched(int row) {
    return (flags[row] & LAUNCHED) != 0;
  }

  boolean founded(int row) {
    return proofs[row] > 0 || launched(row);
  }

  boolean supported(int row) {
    return founded(row) || recursiveProofs[row] > 0;
  }

  /** Notes a row that does not hold, but may. */
  void hope(int row) {
    enqueue(hopeful, row, HOPEFUL);
  }

  /** Takes a fact that has lost some support; -1 if there is none. */
  int takeDoubted() {
    if (doubted.isEmpty()) {
      return -1;
    }
    int row = doubted.pop();
    flags[row] = (byte) (flags[row] & ~DOUBTED);
    return row;
  }

  /** Takes a row that may have come to hold, outside recursion the oldest; -1 if there is none. */
  int takeHopeful() {
    int row;
    if (!hopefulByRecursion.isEmpty()) {
      row = hopefulByRecursion.pop();
    } else if (nextHopeful < hopeful.size()) {
      row = hopeful.get(nextHopeful++);
    } else {
      hopeful.clear();
      nextHopeful = 0;
      return -1;
    }
    flags[row] = (byte) (flags[row] & ~HOPEFUL);
    return row;
  }

  void grow(int capacity) {
    proofs = Arrays.copyOf(proofs, capacity);
    recursiveProofs = Arrays.copyOf(recursiveProofs, capacity);
    flags = Arrays.copyOf(flags, capacity);
  }

  private void changed(int row, int change, boolean holds) {
    if (change < 0 && holds) {
      enqueue(doubted, row, DOUBTED);
    } else if (change > 0 && !holds) {
      hope(row);
    }
  }

  private void enqueue(IntList queue, int row, int flag) {
    if ((flags[row] & flag) == 0) {
      flags[row] = (byte) (flags[row] | flag);
      queue.add(row);
      agenda.set(relation);
    }
  }
}
