package dev.ndtt.internal.graph;

import dev.ndtt.internal.collect.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes nodes one at a time, inputs first, and then sorts them into a {@link Graph}.
 *
 * <p>Nodes are made within a <em>moment</em>: some points in time at which the same facts hold. A
 * <em>lasting</em> node is the same at all moments, and is made once for the whole graph. The
 * caller writes a node's Sums and Pools at the top of a stack, with {@link #ref} for each input,
 * and the builder takes them off.
 */
public final class GraphBuilder {
  private final boolean discrete;
  private final int headFloats;
  private final Nodes nodes = new Nodes();
  private final Scheduler scheduler = new Scheduler();
  private final List<Matrix> matrices = new ArrayList<>();
  private final IntList matrixIndexes = new IntList();
  private final IntList biases = new IntList();
  private final IntList lasting = new IntList();
  private final ProjectionMemo lastingProjections = new ProjectionMemo();
  private final ProjectionMemo projections = new ProjectionMemo();
  private int slots;
  private int firstPoint;
  private int points;
  private boolean feedsTrunk;
  private int head = 1;
  private long headSize;
  private long trunkSize;

  /**
   * Makes a builder for one graph after another.
   *
   * @param headFloats the size past which a head is closed
   */
  public GraphBuilder(boolean discrete, int headFloats) {
    this.discrete = discrete;
    this.headFloats = headFloats;
    clear();
  }

  /** Returns what stands for a node in a record. */
  public static int ref(int node) {
    return ~node;
  }

  /** Drops all nodes. */
  public void clear() {
    for (int i = 0; i < matrices.size(); i++) {
      matrixIndexes.set(matrices.get(i).id(), -1);
    }
    matrices.clear();
    biases.clear();
    nodes.clear();
    lasting.clear();
    lasting.put(Nodes.ONE, 1, 0);
    lastingProjections.clear();
    projections.clear();
    slots = 0;
    head = 1;
    headSize = 0;
    trunkSize = 0;
  }

  /** Sorts the nodes into a graph, replacing what it held, and starts afresh. */
  public void finish(Graph graph) {
    scheduler.schedule(nodes, head + 1, graph);
    graph.matrices.clear();
    graph.matrices.addAll(matrices);
    graph.slots = slots;
    graph.discrete = discrete;
    clear();
  }

  /** Returns roughly the 4-byte words that the graph so far would take to hold and to run. */
  public long words() {
    return trunkSize + nodes.code.size() + 8L * nodes.count() + slots;
  }

  /**
   * Starts a moment, and returns the first of its points' slots.
   *
   * @param feedsTrunk whether an update may read its embeddings
   */
  public int beginMoment(int pointCount, boolean feedsTrunk) {
    if (headSize > headFloats) {
      head++;
      headSize = 0;
    }
    projections.clear();
    this.points = pointCount;
    this.feedsTrunk = feedsTrunk;
    firstPoint = newSlots(pointCount);
    return firstPoint;
  }

  /** Returns what stands for beta or tau in a record or a parameter. */
  public int scalar(@Nullable Matrix matrix) {
    return matrix == null ? 0 : index(matrix) + 1;
  }

  /** Returns the node for a bias, as a vector or as a score. */
  public int bias(Matrix matrix, boolean score) {
    int at = 2 * index(matrix) + (score ? 1 : 0);
    int node = biases.getOr(at, -1);
    if (node < 0) {
      node = project(matrix, score, Nodes.ONE);
      biases.put(at, node, -1);
    }
    return node;
  }

  /** Returns the node for a matrix times an embedding, as a vector or as a score. */
  public int project(Matrix matrix, boolean score, int source) {
    int index = index(matrix);
    int key = 2 * index + (score ? 1 : 0);
    boolean lasts = lasting.getOr(source, 0) != 0;
    ProjectionMemo memo = lasts ? lastingProjections : projections;
    int found = memo.find(key, source);
    if (found >= 0) {
      return found;
    }
    int count = nodes.points(source);
    int segment = lasts || (feedsTrunk && !score) ? 0 : head;
    nodes.code.add(ref(source));
    nodes.code.add(count);
    int depth = nodes.depthIn(segment, source) + 1;
    int size = score ? count : count * matrix.paddedOutputs();
    int node = add(score ? Kind.PROJECT_SCORE : Kind.PROJECT, index, segment, depth, size, count);
    memo.put(~found, key, source, node);
    return node;
  }

  /** Makes an {@link Kind#EMBED} or {@link Kind#COMBINE} node from the Sum at {@code from}. */
  public int embed(Kind kind, int dimension, boolean lasts, IntList stack, int from) {
    int count = stack.get(from) != 0 || anyVaries(stack, from) ? points : 1;
    nodes.code.add(firstPoint);
    nodes.code.add(count);
    int segment = lasts || feedsTrunk ? 0 : head;
    int depth = take(stack, from, segment);
    int node = add(kind, dimension, segment, depth, count * Graph.pad(dimension), count);
    if (lasts) {
      lasting.put(node, 1, 0);
    }
    return node;
  }

  /** Makes an {@link Kind#UPDATE} node from the record at {@code from}. */
  public int update(int dimension, IntList stack, int from) {
    int depth = take(stack, from, 0);
    return add(Kind.UPDATE, dimension, 0, depth, Graph.cellSize(dimension, discrete), 1);
  }

  /** Makes a node for a stored cell. */
  public int load(int dimension, int storeOffset) {
    nodes.code.add(storeOffset);
    return add(Kind.LOAD, dimension, 0, 0, Graph.cellSize(dimension, discrete), 1);
  }

  /** Has a cell copied to the store, after all cells are loaded. */
  public void store(int dimension, int cell, int storeOffset) {
    nodes.code.add(storeOffset);
    nodes.code.add(ref(cell));
    add(Kind.STORE, dimension, 0, nodes.depth(cell) + 1, 0, 1);
  }

  /** Has an embedding at the moment's first point copied to new slots, and returns the first. */
  public int read(int dimension, int node) {
    int slot = newSlots(dimension);
    nodes.code.add(slot);
    nodes.code.add(ref(node));
    add(Kind.READ, dimension, head, nodes.depthIn(head, node) + 1, 0, 1);
    return slot;
  }

  /**
   * Makes a {@link Kind#SCORES} or {@link Kind#LOG_INTENSITIES} node from the count and the Sums at
   * {@code from}, and returns its first slot.
   */
  public int scores(Kind kind, int tau, IntList stack, int from) {
    int slot = newSlots(Math.multiplyExact(stack.get(from), points));
    nodes.code.add(slot);
    addSink(kind, tau, stack, from);
    return slot;
  }

  /** Makes a {@link Kind#TOTAL} node from the count and the Sums at {@code from}. */
  public void total(int tau, float scale, IntList stack, int from) {
    nodes.code.add(Float.floatToRawIntBits(scale));
    addSink(Kind.TOTAL, tau, stack, from);
  }

  /** Makes a {@link Kind#PRODUCT_TOTAL} node from the two factors at {@code from}. */
  public void productTotal(int tau, IntList stack, int from) {
    addSink(Kind.PRODUCT_TOTAL, tau, stack, from);
  }

  /** Makes a {@link Kind#CHOOSE} node from the parts at {@code from}, and returns its slot. */
  public int choose(IntList stack, int from) {
    int slot = newSlots(1);
    nodes.code.add(slot);
    nodes.code.add(firstPoint);
    add(Kind.CHOOSE, 0, head, take(stack, from, head), 0, 1);
    return slot;
  }

  private void addSink(Kind kind, int tau, IntList stack, int from) {
    nodes.code.add(firstPoint);
    nodes.code.add(points);
    headSize += (long) (stack.size() - from) * points / 8;
    add(kind, tau, head, take(stack, from, head), 0, 1);
  }

  private int add(Kind kind, int parameter, int segment, int depth, int size, int count) {
    if (segment == 0) {
      trunkSize += size;
    } else {
      headSize += size;
    }
    return nodes.add(kind, parameter, segment, depth, size, count);
  }

  /** Moves the top of the stack into the record being written, and returns the node's depth. */
  private int take(IntList stack, int from, int segment) {
    int[] items = stack.array();
    int end = stack.size();
    int shift = nodes.code.extend(end - from) - from;
    int[] code = nodes.code.array();
    int deepest = 0;
    for (int at = from; at < end; at++) {
      code[shift + at] = items[at];
      // A number stands for node 0, whose depth is 0; a branch here would be mispredicted.
      deepest = Math.max(deepest, nodes.depthIn(segment, ~items[at] & (items[at] >> 31)));
    }
    stack.truncate(from);
    return deepest + 1;
  }

  private boolean anyVaries(IntList stack, int from) {
    for (int at = from; points > 1 && at < stack.size(); at++) {
      if (stack.get(at) < 0 && nodes.points(~stack.get(at)) > 1) {
        return true;
      }
    }
    return false;
  }

  private int newSlots(int count) {
    slots = Math.addExact(slots, count);
    return slots - count;
  }

  private int index(Matrix matrix) {
    int index = matrixIndexes.getOr(matrix.id(), -1);
    if (index < 0) {
      index = matrices.size();
      matrices.add(matrix);
      matrixIndexes.put(matrix.id(), index, -1);
    }
    return index;
  }
}
