package dev.ndtt.internal.graph;

import dev.ndtt.NdttException;
import java.util.Arrays;

/** Sorts nodes by segment, depth and group, in linear time, and gives each its place. */
final class Scheduler {
  private static final Kind[] KINDS = Kind.values();
  private static final int MOST_FLOATS = (1 << 30) - 2 * Graph.PAD;

  private int[] keys = new int[0];
  private int[] byGroup = new int[0];
  private int[] order = new int[0];
  private int[] refs = new int[0];
  private int[] firstLevels = new int[0];
  private int[] starts = new int[0];

  void schedule(Nodes nodes, int segments, Graph graph) {
    sort(nodes, segments);
    graph.code.clear();
    graph.batches.clear();
    graph.segments.clear();
    refs[Nodes.ONE] = 2 * Graph.ONE;
    graph.trunkEnd = Graph.ONE + Graph.PAD;
    graph.headEnd = 0;
    int next = 0;
    int count = nodes.count() - 1;
    for (int segment = 0; segment < segments; segment++) {
      graph.segments.add(graph.batchCount());
      int offset = graph.trunkEnd;
      while (next < count && nodes.segment(order[next]) == segment) {
        int end = batchEnd(nodes, next, count);
        offset = addBatch(nodes, next, end, offset, graph);
        next = end;
      }
      if (segment == 0) {
        graph.trunkEnd = offset;
      }
      graph.headEnd = Math.max(graph.headEnd, offset);
    }
    graph.segments.add(graph.batchCount());
  }

  private int batchEnd(Nodes nodes, int start, int count) {
    int level = keys[order[start]];
    int group = nodes.group(order[start]);
    int end = start + 1;
    while (end < count && keys[order[end]] == level && nodes.group(order[end]) == group) {
      end++;
    }
    return end;
  }

  /** Writes one batch, whose values start at {@code start}, and returns where the next one's do. */
  private int addBatch(Nodes nodes, int from, int to, int start, Graph graph) {
    int group = nodes.group(order[from]);
    int kind = nodes.groupKinds.get(group);
    boolean hasValue = KINDS[kind].hasValue();
    int codeStart = graph.code.size();
    int[] source = nodes.code.array();
    int offset = start;
    for (int place = from; place < to; place++) {
      int node = order[place];
      int first = nodes.codeStart(node);
      int last = nodes.codeEnd(node);
      int at = graph.code.extend(last - first + (hasValue ? 1 : 0));
      int[] target = graph.code.array();
      if (hasValue) {
        if (nodes.size(node) > MOST_FLOATS - offset) {
          throw new NdttException(
              "one graph needs more than 4 GB of values; use a smaller --window, --batch or --dim");
        }
        target[at++] = offset;
        refs[node] = 2 * offset + (nodes.points(node) > 1 ? 1 : 0);
        offset += nodes.size(node);
      }
      for (int i = first; i < last; i++) {
        int item = source[i];
        // Refs and numbers alternate unpredictably, so this has no branch.
        int isRef = item >> 31;
        target[at++] = (refs[~item & isRef] & isRef) | (item & ~isRef);
      }
    }
    int depth = nodes.depth(order[from]);
    graph.addBatch(kind, nodes.groupParameters.get(group), codeStart, start, offset, depth);
    return start + Graph.pad(offset - start);
  }

  /** Leaves the sorted nodes in {@link #order}, and each node's level in {@link #keys}. */
  private void sort(Nodes nodes, int segments) {
    int count = nodes.count();
    if (keys.length < count) {
      int length = Math.max(count, 2 * keys.length);
      keys = new int[length];
      byGroup = new int[length];
      order = new int[length];
      refs = new int[length];
    }
    firstLevels = zeros(firstLevels, segments + 1);
    for (int node = 1; node < count; node++) {
      int after = nodes.segment(node) + 1;
      firstLevels[after] = Math.max(firstLevels[after], nodes.depth(node) + 1);
      keys[node] = nodes.group(node);
      order[node - 1] = node;
    }
    sortStably(order, byGroup, count - 1, nodes.groupKinds.size());
    for (int segment = 0; segment < segments; segment++) {
      firstLevels[segment + 1] += firstLevels[segment];
    }
    for (int node = 1; node < count; node++) {
      keys[node] = firstLevels[nodes.segment(node)] + nodes.depth(node);
    }
    sortStably(byGroup, order, count - 1, firstLevels[segments]);
  }

  private void sortStably(int[] source, int[] target, int count, int range) {
    starts = zeros(starts, range + 1);
    for (int i = 0; i < count; i++) {
      starts[keys[source[i]] + 1]++;
    }
    for (int key = 0; key < range; key++) {
      starts[key + 1] += starts[key];
    }
    for (int i = 0; i < count; i++) {
      target[starts[keys[source[i]]]++] = source[i];
    }
  }

  private static int[] zeros(int[] reusable, int length) {
    if (reusable.length < length) {
      return new int[2 * length];
    }
    Arrays.fill(reusable, 0, length, 0);
    return reusable;
  }
}
