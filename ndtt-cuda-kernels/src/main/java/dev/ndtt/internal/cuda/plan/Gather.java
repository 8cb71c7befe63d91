package dev.ndtt.internal.cuda.plan;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import java.util.Arrays;
import java.util.List;

/** Hands out the edges that one launch writes, and plans their sums by destination. */
final class Gather {
  private static final int DESTINATION = 0;
  private static final int DIMENSION = 1;
  private static final int STRIDE = 2;
  private static final int SIZE = 3;
  private static final int EDGE = 4;
  private static final int ROWS = 5;
  private static final int FIELDS = 6;

  private static final int REPLACE = 0;
  private static final int ADD = 1;

  /** The entries that one thread sums before it pays to share them out in a launch of its own. */
  private static final int LONG_LIST = 64;

  private final Plan plan;
  private final IntList entries = new IntList();
  private int edges;

  Gather(Plan plan) {
    this.plan = plan;
  }

  /** Returns the first of so many new edges. */
  int reserve(int count) {
    edges = Math.addExact(edges, count);
    return edges - count;
  }

  /** Has adjacent rows of {@code size} edges added to as many adjacent floats. */
  void toFloats(int destination, int size, int edge, int rows) {
    add(destination, size, size, size, edge, rows);
  }

  /** Has adjacent rows added to the padded vectors of a cell or of gates. */
  void toVectors(int ref, int vectors, int dimension, int edge, int rows) {
    add(Graph.offset(ref), dimension, Graph.pad(dimension), vectors * dimension, edge, rows);
  }

  /** Has a row for each point added to that point of a node, or to its only value. */
  void toPoints(int ref, int dimension, int stride, int edge, int points) {
    int own = Graph.varies(ref) == 1 ? points : 1;
    if (Graph.offset(ref) != Graph.ONE) {
      add(Graph.offset(ref), dimension, stride, own * dimension, edge, points / own);
    }
  }

  private void add(int destination, int dimension, int stride, int size, int edge, int rows) {
    int at = entries.extend(FIELDS);
    int[] entry = entries.array();
    entry[at + DESTINATION] = destination;
    entry[at + DIMENSION] = dimension;
    entry[at + STRIDE] = stride;
    entry[at + SIZE] = size;
    entry[at + EDGE] = edge;
    entry[at + ROWS] = rows;
  }

  /**
   * Adds the steps that do the sums to a list, and starts afresh.
   *
   * @param inTwoSteps whether long lists are first summed in parts
   */
  void finish(Plan.Action action, boolean inTwoSteps, List<Plan.Step> steps) {
    long[] order = new long[entries.size() / FIELDS];
    for (int entry = 0; entry < entries.size(); entry += FIELDS) {
      order[entry / FIELDS] = ((long) entries.get(entry + DESTINATION) << 32) | entry;
    }
    Arrays.sort(order);
    Sums parts = new Sums(REPLACE);
    Sums wholes = new Sums(ADD);
    for (int from = 0, to; from < order.length; from = to) {
      int first = (int) order[from];
      int size = entries.get(first + SIZE);
      int list = plan.words.size();
      for (to = from; to < order.length && order[to] >> 32 == order[from] >> 32; to++) {
        int entry = (int) order[to];
        if (entries.get(entry + SIZE) != size) {
          throw new IllegalStateException("a value is read in two shapes at one depth");
        }
        plan.words.addAll(entries.array(), entry + EDGE, entry + FIELDS);
      }
      if (inTwoSteps && to - from > LONG_LIST) {
        list = sumInParts(parts, size, list);
      }
      wholes.add(
          entries.get(first + DESTINATION),
          entries.get(first + DIMENSION),
          entries.get(first + STRIDE),
          size,
          list,
          plan.words.size());
    }
    parts.finish(Plan.Action.GATHER_EDGES, steps);
    wholes.finish(action, steps);
    plan.edges = Math.max(plan.edges, edges);
    entries.clear();
    edges = 0;
  }

  /** Cuts the list that ends the plan into about its square root of parts, and lists those. */
  private int sumInParts(Sums parts, int size, int list) {
    int end = plan.words.size();
    int length = 2 * Math.max(LONG_LIST / 2, (int) Math.sqrt((end - list) / 2.0));
    int firstPart = edges;
    for (int from = list; from < end; from += length) {
      parts.add(reserve(size), size, size, size, from, Math.min(end, from + length));
    }
    return plan.append(new int[] {firstPart, (edges - firstPart) / size}, 2);
  }

  /** The {@code GatherJob}s of one launch. */
  private final class Sums {
    private final Jobs byThreads;
    private final Jobs byWarps;

    Sums(int mode) {
      byThreads = new Jobs(plan, 1, mode);
      byWarps = new Jobs(plan, Plan.WARP, mode);
    }

    void add(int destination, int dimension, int stride, int size, int list, int listEnd) {
      boolean tall = size == 1 && plan.words.get(list + 1) >= Plan.WARP / 4;
      Jobs jobs = tall ? byWarps : byThreads;
      jobs.add(tall ? Plan.WARP : size, destination, dimension, stride, size, list, listEnd);
    }

    void finish(Plan.Action action, List<Plan.Step> steps) {
      Launch launch = new Launch();
      byWarps.dealTo(launch);
      byThreads.dealTo(launch);
      launch.finish(plan, action, steps);
    }
  }
}
