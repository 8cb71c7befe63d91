package dev.ndtt.internal.graph;

import dev.ndtt.internal.collect.IntList;
import java.util.Arrays;

/** The nodes of a graph in the order of their making, before they are sorted into batches. */
final class Nodes {
  private static final int GROUP = 0;
  private static final int SEGMENT = 1;
  private static final int DEPTH = 2;
  private static final int SIZE = 3;
  private static final int POINTS = 4;
  private static final int CODE_END = 5;
  private static final int FIELDS = 6;

  /** The node for {@link Graph#ONE}. */
  static final int ONE = 0;

  /** The records, less their {@code out}. A node stands in them as its complement. */
  final IntList code = new IntList();

  /** The kind and the parameter of each group: the nodes that may share a batch. */
  final IntList groupKinds = new IntList();

  final IntList groupParameters = new IntList();
  private final IntList[] groupsByKind = new IntList[Kind.values().length];
  private int[] fields = new int[64 * FIELDS];
  private int count = 1;

  Nodes() {
    Arrays.setAll(groupsByKind, kind -> new IntList());
    fields[POINTS] = 1;
  }

  void clear() {
    for (int group = 0; group < groupKinds.size(); group++) {
      groupsByKind[groupKinds.get(group)].set(groupParameters.get(group), -1);
    }
    groupKinds.clear();
    groupParameters.clear();
    code.clear();
    count = 1;
  }

  /** Adds a node whose record is what {@link #code} has gained since the last one. */
  int add(Kind kind, int parameter, int segment, int depth, int size, int points) {
    int at = count * FIELDS;
    if (at == fields.length) {
      fields = Arrays.copyOf(fields, 2 * at);
    }
    fields[at + GROUP] = group(kind, parameter);
    fields[at + SEGMENT] = segment;
    fields[at + DEPTH] = depth;
    fields[at + SIZE] = size;
    fields[at + POINTS] = points;
    fields[at + CODE_END] = code.size();
    return count++;
  }

  int count() {
    return count;
  }

  int group(int node) {
    return fields[node * FIELDS + GROUP];
  }

  private int group(Kind kind, int parameter) {
    IntList groups = groupsByKind[kind.ordinal()];
    int group = groups.getOr(parameter, -1);
    if (group < 0) {
      group = groupKinds.size();
      groups.put(parameter, group, -1);
      groupKinds.add(kind.ordinal());
      groupParameters.add(parameter);
    }
    return group;
  }

  int segment(int node) {
    return fields[node * FIELDS + SEGMENT];
  }

  /** Returns the length of the longest chain of inputs within the node's segment. */
  int depth(int node) {
    return fields[node * FIELDS + DEPTH];
  }

  /** Returns a node's depth if it lies in this segment, and 0 if in an earlier one. */
  int depthIn(int segment, int node) {
    return depth(node) & ~((segment(node) - segment) >> 31);
  }

  int size(int node) {
    return fields[node * FIELDS + SIZE];
  }

  int points(int node) {
    return fields[node * FIELDS + POINTS];
  }

  int codeStart(int node) {
    return codeEnd(node - 1);
  }

  int codeEnd(int node) {
    return fields[node * FIELDS + CODE_END];
  }
}
