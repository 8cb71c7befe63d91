package dev.ndtt.internal.cpu;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.simd.Cells;
import dev.ndtt.internal.simd.Drifts;
import dev.ndtt.internal.simd.Elementwise;
import dev.ndtt.internal.simd.Pooling;

/**
 * Gathers and adds projections, pools them, adds the drifted cell, and takes the tanh. A row is
 * only a few vectors long, so the work of many nodes is first listed, and then done in long loops.
 * Pooling is elementwise, so all points of a node are pooled as one wide row.
 */
final class Embeddings {
  private static final int POOL_FIELDS = 4;

  /** So many floats of nodes stay in the first cache through all the passes over them. */
  private static final int STRETCH = 1_024;

  private final Workspace space;
  private final Elementwise elementwise;
  private final Cells cells;
  private final Pooling pooling;
  private final Drifts drifts = new Drifts();

  /** From projections to nodes. */
  private final Rows terms = new Rows();

  /** From projections to the inputs of pools, on the tape. */
  private final Rows pooledTerms = new Rows();

  /** For each pool: its record, its block on the tape, the floats in a row, and its node. */
  private final IntList pools = new IntList();

  private int width;
  private int start;
  private int length;
  private int fades;

  Embeddings(Workspace space) {
    this.space = space;
    this.elementwise = space.kernels.elementwise();
    this.cells = space.kernels.cells();
    this.pooling = space.kernels.pooling();
  }

  void forward(boolean squash, int dimension, int from, int to) {
    int tapeStart = space.tapeTop;
    for (int at = from; at < to; ) {
      at = list(dimension, at, to);
      forward(squash);
      if (!space.differentiating) {
        space.tapeTop = tapeStart;
      }
    }
  }

  private void forward(boolean squash) {
    float[] values = space.values;
    float[] tape = space.tape;
    elementwise.clear(values, start, length);
    cells.drift(drifts, width, values, values, tape, fades);
    elementwise.addRows(values, terms.sources, values, terms.targets, terms.count, width);
    for (int at = 0; at < pools.size(); at += POOL_FIELDS) {
      elementwise.clear(tape, pools.get(at + 1), space.code[pools.get(at) + 1] * pools.get(at + 2));
    }
    elementwise.addRows(
        values, pooledTerms.sources, tape, pooledTerms.targets, pooledTerms.count, width);
    for (int at = 0; at < pools.size(); at += POOL_FIELDS) {
      float beta = space.beta(space.code[pools.get(at)]);
      int count = space.code[pools.get(at) + 1];
      pooling.pool(
          tape, pools.get(at + 1), count, pools.get(at + 2), beta, values, pools.get(at + 3));
    }
    if (squash) {
      elementwise.tanh(values, start, length);
    }
  }

  void backward(boolean squash, int dimension, int from, int to) {
    for (int at = from; at < to; ) {
      at = list(dimension, at, to);
      backward(squash);
    }
  }

  private void backward(boolean squash) {
    float[] gradients = space.gradients;
    float[] tape = space.tape;
    if (squash) {
      elementwise.tanhBackward(space.values, gradients, start, length);
    }
    for (int at = 0; at < pools.size(); at += POOL_FIELDS) {
      int beta = space.code[pools.get(at)];
      int count = space.code[pools.get(at) + 1];
      int block = pools.get(at + 1);
      space.addToBeta(
          beta,
          pooling.poolBackward(
              tape,
              block,
              count,
              pools.get(at + 2),
              space.beta(beta),
              gradients,
              pools.get(at + 3)));
    }
    elementwise.addRows(
        tape, pooledTerms.targets, gradients, pooledTerms.sources, pooledTerms.count, width);
    elementwise.addRows(gradients, terms.targets, gradients, terms.sources, terms.count, width);
    cells.driftBackward(drifts, width, space.values, gradients, gradients, tape, fades);
  }

  /** Lists the work of the next stretch of nodes, and returns the place after their records. */
  private int list(int dimension, int from, int to) {
    width = Graph.pad(dimension);
    drifts.clear();
    terms.clear();
    pooledTerms.clear();
    pools.clear();
    start = space.code[from];
    length = 0;
    int at = from;
    while (at < to && length < STRETCH) {
      length += space.code[at + 2] * width;
      at = listNode(at);
    }
    fades = space.reserve(drifts.count() * width);
    return at;
  }

  private int listNode(int record) {
    int[] code = space.code;
    int out = code[record];
    int row = code[record + 2] * width;
    int cell = Graph.offset(code[record + 3]);
    if (cell != 0) {
      float age = Float.intBitsToFloat(code[record + 4]);
      int point = code[record + 1];
      int done = 0;
      do {
        drifts.add(cell, age + space.delays[point++], out + done);
        done += width;
      } while (done < row);
    }
    int at = listTerms(record + 5, row, terms, out);
    for (int left = code[at++]; left > 0; left--) {
      int count = code[at + 1];
      int block = space.reserve(Pooling.size(count, row));
      pools.add(at);
      pools.add(block);
      pools.add(row);
      pools.add(out);
      at += 2;
      for (int input = block; input < block + count * row; input += row) {
        at = listTerms(at, row, pooledTerms, input);
      }
    }
    return at;
  }

  private int listTerms(int record, int row, Rows list, int target) {
    int[] code = space.code;
    int end = record + 1 + code[record];
    for (int term = record + 1; term < end; term++) {
      int done = 0;
      do {
        list.add(Graph.offset(code[term]) + Graph.varies(code[term]) * done, target + done);
        done += width;
      } while (done < row);
    }
    return end;
  }
}
