package dev.ndtt.internal.record;

import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.schema.Relation.Trait;
import java.util.Arrays;

/**
 * The node of each fact's embedding. That of a changing relation is good for one moment, and any
 * other for one graph. Stamps make it cost nothing to forget them.
 */
final class Memo {
  /** The embedding that is all zeros, which has no node. */
  static final int ZERO = -1;

  static final int UNKNOWN = -2;

  private final Program program;

  /** For each relation and row: the stamp, and the node. */
  private final int[][] entries;

  private int graph = 1;
  private int moment = 1;

  Memo(Program program) {
    this.program = program;
    this.entries = new int[program.schema().relations().size()][0];
  }

  void nextGraph() {
    nextMoment();
    graph = moment;
  }

  void nextMoment() {
    if (++moment == Integer.MAX_VALUE) {
      Arrays.fill(entries, new int[0]);
      graph = 1;
      moment = 1;
    }
  }

  int get(int relation, int row) {
    int[] rows = entries[relation];
    return 2 * row < rows.length && rows[2 * row] == stamp(relation) ? rows[2 * row + 1] : UNKNOWN;
  }

  void put(int relation, int row, int node) {
    if (2 * row >= entries[relation].length) {
      entries[relation] = Arrays.copyOf(entries[relation], 2 * (row + row / 2 + 4));
    }
    entries[relation][2 * row] = stamp(relation);
    entries[relation][2 * row + 1] = node;
  }

  private int stamp(int relation) {
    return program.is(relation, Trait.CHANGING) ? moment : graph;
  }
}
