package dev.ndtt.internal.graph;

import dev.ndtt.internal.collect.IntList;
import java.util.ArrayList;
import java.util.List;

/** Batches of nodes in an order in which they can run. The package's description has the layout. */
public final class Graph {
  /** Vectors are padded to a multiple of this, so that no kernel has a tail. */
  public static final int PAD = 16;

  /**
   * The offset of the padded vector {@code [1]}, which the back end provides. Every batch's values
   * start a multiple of {@link #PAD} later: after an array's 16-byte header, that is a cache line.
   */
  public static final int ONE = 12;

  private static final Kind[] KINDS = Kind.values();
  private static final int BATCH_FIELDS = 7;

  final IntList code;
  final IntList batches;
  final IntList segments;
  final List<Matrix> matrices;
  boolean discrete;
  int trunkEnd;
  int headEnd;
  int slots;

  /** Makes an empty graph for {@link GraphBuilder#finish} to fill, as often as needed. */
  public Graph() {
    this(new IntList(), new IntList(), new IntList(), new ArrayList<>());
  }

  private Graph(IntList code, IntList batches, IntList segments, List<Matrix> matrices) {
    this.code = code;
    this.batches = batches;
    this.segments = segments;
    this.matrices = matrices;
  }

  /** Rounds a dimension up to a multiple of {@link #PAD}. */
  public static int pad(int dimension) {
    return (dimension + PAD - 1) & -PAD;
  }

  /** Returns the floats in a cell. */
  public static int cellSize(int dimension, boolean discrete) {
    return (discrete ? 1 : 3) * pad(dimension);
  }

  /** Returns the offset of the value that a ref stands for. */
  public static int offset(int ref) {
    return ref >>> 1;
  }

  /** Returns 1 if a ref has a value for each point, and 0 if one value serves them all. */
  public static int varies(int ref) {
    return ref & 1;
  }

  /** Returns a copy that is no larger than it must be. */
  public Graph copy() {
    Graph copy = new Graph(code.copy(), batches.copy(), segments.copy(), List.copyOf(matrices));
    copy.discrete = discrete;
    copy.trunkEnd = trunkEnd;
    copy.headEnd = headEnd;
    copy.slots = slots;
    return copy;
  }

  /** Returns roughly the bytes that a {@link #copy} takes. */
  public long bytes() {
    return 4L * (code.size() + batches.size() + segments.size() + matrices.size());
  }

  public boolean discrete() {
    return discrete;
  }

  /** Returns the records of all batches; the array may be longer than they are. */
  public int[] code() {
    return code.array();
  }

  /** Returns the matrices in use, in an order that depends on this graph alone. */
  public List<Matrix> matrices() {
    return matrices;
  }

  public int slots() {
    return slots;
  }

  /** Returns the offset at which the trunk's values end and each head's begin. */
  public int trunkEnd() {
    return trunkEnd;
  }

  /** Returns the length of the array of values that a run needs. */
  public int floats() {
    return headEnd;
  }

  /** Returns the number of segments: the trunk, which may be empty, and then the heads. */
  public int segments() {
    return segments.size() - 1;
  }

  /** Returns a segment's first batch; for {@link #segments()}, the number of batches. */
  public int firstBatch(int segment) {
    return segments.get(segment);
  }

  public Kind kind(int batch) {
    return KINDS[batches.get(BATCH_FIELDS * batch)];
  }

  public int parameter(int batch) {
    return batches.get(BATCH_FIELDS * batch + 1);
  }

  /** Returns where a batch's records start in {@link #code()}. */
  public int codeStart(int batch) {
    return batches.get(BATCH_FIELDS * batch + 2);
  }

  public int codeEnd(int batch) {
    return batches.get(BATCH_FIELDS * batch + 3);
  }

  /** Returns where a batch's values start. */
  public int valueStart(int batch) {
    return batches.get(BATCH_FIELDS * batch + 4);
  }

  public int valueEnd(int batch) {
    return batches.get(BATCH_FIELDS * batch + 5);
  }

  /** Returns a number that rises through a segment. Batches of one depth do not read each other. */
  public int depth(int batch) {
    return batches.get(BATCH_FIELDS * batch + 6);
  }

  int batchCount() {
    return batches.size() / BATCH_FIELDS;
  }

  void addBatch(int kind, int parameter, int codeStart, int valueStart, int valueEnd, int depth) {
    batches.add(kind);
    batches.add(parameter);
    batches.add(codeStart);
    batches.add(code.size());
    batches.add(valueStart);
    batches.add(valueEnd);
    batches.add(depth);
  }
}
