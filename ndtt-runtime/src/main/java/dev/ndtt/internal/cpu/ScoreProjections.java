package dev.ndtt.internal.cpu;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.simd.Products;
import dev.ndtt.internal.simd.Products.Block;

/**
 * One row times many embeddings. Where several rows meet the same embeddings, as when each type of
 * event has its own rate, they are stacked into one matrix, which spares each score a sum across
 * lanes and each embedding all passes but one.
 */
final class ScoreProjections {
  /** Below these, copying the rows into a stack costs more than it saves. */
  private static final int FEWEST_ROWS = 3;

  private static final int FEWEST_SOURCES = 12;
  private static final int MOST_ROWS = 4 * Graph.PAD;

  private final Workspace space;
  private final Products products;
  private final Block block = new Block();
  private final Block gradientBlock = new Block();
  private final Rows listed = new Rows();
  private float[] stack = new float[0];

  ScoreProjections(Workspace space) {
    this.space = space;
    this.products = space.kernels.products();
  }

  /** Runs a batch and as many before {@code end} as stack with it, and returns how many that is. */
  int forward(Graph graph, int batch, int end) {
    int rows = stackable(graph, batch, end);
    if (rows == 1) {
      products.dots(space.values, listed.sources, listed.targets, listed.count, row(graph, batch));
      return 1;
    }
    int width = Graph.pad(rows);
    int inputs = matrix(graph, batch).inputs();
    clearStack(inputs * width);
    for (int r = 0; r < rows; r++) {
      Matrix row = matrix(graph, batch + r);
      float[] weights = row.tensor().values();
      for (int i = 0; i < inputs; i++) {
        stack[Graph.ONE + i * width + r] = weights[row.start() + i];
      }
    }
    int spare = aimAtSpare(graph, width);
    float[] values = space.values;
    int count = listed.count;
    space.kernels.elementwise().clear(values, spare, count * width);
    block.set(stack, Graph.ONE, width, inputs, width);
    products.multiply(values, listed.sources, 0, listed.targets, count, block);
    for (int r = 0; r < rows; r++) {
      int scores = graph.valueStart(batch + r);
      for (int i = 0; i < count; i++) {
        values[scores + i] = values[spare + i * width + r];
      }
    }
    return rows;
  }

  /** Passes on the gradients of the batches that {@link #forward} ran together. */
  void backward(Graph graph, int batch, int rows) {
    listSources(graph, batch);
    int count = listed.count;
    int padded = Graph.pad(matrix(graph, batch).inputs());
    if (rows == 1) {
      int start = space.gradientStart(graph.parameter(batch));
      gradientBlock.set(space.tensorGradients, start, 0, 1, padded);
      products.dotsBackward(
          space.values,
          space.gradients,
          listed.sources,
          listed.targets,
          count,
          row(graph, batch),
          gradientBlock);
      return;
    }
    int spare = aimAtSpare(graph, rows);
    float[] gradients = space.gradients;
    clearStack(2 * rows * padded);
    for (int r = 0; r < rows; r++) {
      Matrix row = matrix(graph, batch + r);
      System.arraycopy(
          row.tensor().values(), row.start(), stack, Graph.ONE + r * padded, row.inputs());
      int scores = graph.valueStart(batch + r);
      for (int i = 0; i < count; i++) {
        gradients[spare + i * rows + r] = gradients[scores + i];
      }
    }
    block.set(stack, Graph.ONE, padded, rows, padded);
    products.multiply(gradients, listed.targets, 0, listed.sources, count, block);
    int sums = Graph.ONE + rows * padded;
    block.set(stack, sums, padded, rows, padded);
    products.outer(gradients, listed.targets, 0, space.values, listed.sources, count, block);
    for (int r = 0; r < rows; r++) {
      int start = space.gradientStart(graph.parameter(batch + r));
      space
          .kernels
          .elementwise()
          .add(stack, sums + r * padded, space.tensorGradients, start, padded);
    }
  }

  private int stackable(Graph graph, int batch, int end) {
    listSources(graph, batch);
    int rows = 1;
    while (listed.count >= FEWEST_SOURCES
        && batch + rows < end
        && rows < MOST_ROWS
        && hasSameSources(graph, batch, batch + rows)) {
      rows++;
    }
    return rows < FEWEST_ROWS ? 1 : rows;
  }

  private boolean hasSameSources(Graph graph, int batch, int other) {
    int[] code = space.code;
    int shift = graph.codeStart(other) - graph.codeStart(batch);
    if (graph.kind(other) != Kind.PROJECT_SCORE
        || graph.codeEnd(other) != graph.codeEnd(batch) + shift) {
      return false;
    }
    for (int at = graph.codeStart(batch); at < graph.codeEnd(batch); at += 3) {
      if (code[at + 1] != code[at + shift + 1]) {
        return false;
      }
    }
    return true;
  }

  private void listSources(Graph graph, int batch) {
    listed.clear();
    int width = Graph.pad(matrix(graph, batch).inputs());
    listed.add(space.code, graph.codeStart(batch), graph.codeEnd(batch), width, 1);
  }

  /** Gives each source a row of targets past the graph's own values, and returns the first. */
  private int aimAtSpare(Graph graph, int width) {
    space.fitValues(Math.addExact(graph.floats(), Math.multiplyExact(listed.count, width)));
    for (int i = 0; i < listed.count; i++) {
      listed.targets[i] = graph.floats() + i * width;
    }
    return graph.floats();
  }

  private void clearStack(int length) {
    if (stack.length < Graph.ONE + length) {
      stack = new float[Graph.ONE + length];
    }
    space.kernels.elementwise().clear(stack, Graph.ONE, length);
  }

  private Matrix matrix(Graph graph, int batch) {
    return space.matrices.get(graph.parameter(batch));
  }

  private Block row(Graph graph, int batch) {
    Matrix row = matrix(graph, batch);
    return block.set(row.tensor().values(), row.start(), 0, 1, Graph.pad(row.inputs()));
  }
}
