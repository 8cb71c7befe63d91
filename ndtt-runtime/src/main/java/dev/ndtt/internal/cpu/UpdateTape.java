package dev.ndtt.internal.cpu;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.simd.Pooling;

/**
 * Where the parts of one update lie on the tape. A cell has one or two <em>sides</em>: the value,
 * and in continuous time the target. Each instantiation has three gates and one increment for each
 * side.
 */
final class UpdateTape {
  private static final int RULE_FIELDS = 4;

  private final Workspace space;
  private final IntList rules = new IntList();
  private int old;
  private int first;

  int dimension;
  int width;
  int sides;
  int instantiations;

  UpdateTape(Workspace space) {
    this.space = space;
  }

  /** Reserves the tape for an update's record, and returns the place after the record. */
  int lay(int record, int dimension) {
    int[] code = space.code;
    this.dimension = dimension;
    width = Graph.pad(dimension);
    sides = space.discrete ? 1 : 2;
    instantiations = 0;
    rules.clear();
    old = space.reserve((2 * sides - 1) * width);
    int at = record + 4;
    for (int rule = code[record + 3]; rule > 0; rule--) {
      int count = code[at + 1];
      rules.add(at);
      rules.add(instantiations);
      rules.add(count);
      rules.add(count > 1 ? space.reserve(sides * sides * Pooling.size(count, width)) : 0);
      instantiations += count;
      at += 2;
      for (int i = 0; i < count; i++) {
        at += 1 + code[at];
      }
    }
    first = space.reserve(instantiations * stride());
    return at;
  }

  int rules() {
    return rules.size() / RULE_FIELDS;
  }

  /** Returns the place of a rule's Pool in the code. */
  int record(int rule) {
    return rules.get(RULE_FIELDS * rule);
  }

  int firstInstantiation(int rule) {
    return rules.get(RULE_FIELDS * rule + 1);
  }

  int count(int rule) {
    return rules.get(RULE_FIELDS * rule + 2);
  }

  /** Returns the block that pools a side's increments, for a rule with several instantiations. */
  int incrementPool(int rule, int side) {
    return rules.get(RULE_FIELDS * rule + 3) + side * Pooling.size(count(rule), width);
  }

  /** Returns the block that pools the magnitudes of those increments, in continuous time. */
  int magnitudePool(int rule, int side) {
    return incrementPool(rule, 2 + side);
  }

  /** Returns a side of the cell just before the update. */
  int old(int side) {
    return old + side * width;
  }

  /** Returns how much of the old start was left, in continuous time. */
  int fade() {
    return old + 2 * width;
  }

  /** Returns the floats in an instantiation's gates. */
  int gatesWidth() {
    return (4 * sides - 1) * width;
  }

  int gates(int instantiation, int side) {
    return first + instantiation * stride() + 3 * side * width;
  }

  /** Returns the last gate, which becomes a decay rate; its slope follows it. */
  int rate(int instantiation) {
    return gates(instantiation, 2);
  }

  int increment(int instantiation, int side) {
    return first + instantiation * stride() + (4 * sides + side) * width;
  }

  private int stride() {
    return 5 * sides * width;
  }
}
