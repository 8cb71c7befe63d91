package dev.ndtt.internal.cpu;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.simd.Products;
import dev.ndtt.internal.simd.Products.Block;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One matrix times many embeddings. The matrix's own gradient waits for the end of the segment,
 * where it is one tall product, however small the batches along the recurrence were.
 *
 * <p>The backward products use the tensor as it lies. Where a padded row runs into the next, the
 * surplus either meets an embedding's zero padding, or lands in padding that nothing reads.
 */
final class Projections {
  private final Workspace space;
  private final Products products;
  private final Transposes transposes;
  private final Block block = new Block();
  private final IntList sources = new IntList();
  private final IntList targets = new IntList();
  private final List<float @Nullable []> transposed = new ArrayList<>();

  /** For each matrix, the bounds of the batches whose share of its gradient is still owed. */
  private final List<IntList> owed = new ArrayList<>();

  private final IntList owing = new IntList();

  Projections(Workspace space, Transposes transposes) {
    this.space = space;
    this.products = space.kernels.products();
    this.transposes = transposes;
  }

  void open() {
    transposed.clear();
    for (int index = 0; index < space.matrices.size(); index++) {
      transposed.add(null);
      if (owed.size() == index) {
        owed.add(new IntList());
      }
    }
  }

  void forward(int index, int from, int to) {
    Matrix matrix = space.matrices.get(index);
    float[] weights = transposed.get(index);
    if (weights == null) {
      weights = transposes.of(matrix);
      transposed.set(index, weights);
    }
    int width = matrix.paddedOutputs();
    int count = listRows(matrix, from, to);
    space.kernels.elementwise().clear(space.values, targets.get(0), count * width);
    block.set(weights, Transposes.START, width, matrix.inputs(), width);
    products.multiply(space.values, sources.array(), 0, targets.array(), count, block);
  }

  void backward(int index, int from, int to) {
    if (owed.get(index).isEmpty()) {
      owing.add(index);
    }
    owed.get(index).add(from);
    owed.get(index).add(to);
    Matrix matrix = space.matrices.get(index);
    int count = listRows(matrix, from, to);
    if (count == 1 && sources.get(0) == Graph.ONE) {
      return;
    }
    int merged = mergedBlocks(matrix);
    for (int gate = 0; gate < matrix.blocks(); gate += merged) {
      pointAt(matrix.tensor().values(), matrix.start(), matrix, gate, merged);
      int skip = gate * Graph.pad(matrix.outputs());
      products.multiply(space.gradients, targets.array(), skip, sources.array(), count, block);
    }
  }

  void finishMatrixGradients() {
    while (!owing.isEmpty()) {
      int index = owing.pop();
      Matrix matrix = space.matrices.get(index);
      IntList bounds = owed.get(index);
      sources.clear();
      targets.clear();
      for (int i = 0; i < bounds.size(); i += 2) {
        addRows(matrix, bounds.get(i), bounds.get(i + 1));
      }
      bounds.clear();
      int merged = mergedBlocks(matrix);
      for (int gate = 0; gate < matrix.blocks(); gate += merged) {
        pointAt(space.tensorGradients, space.gradientStart(index), matrix, gate, merged);
        int skip = gate * Graph.pad(matrix.outputs());
        products.outer(
            space.gradients,
            targets.array(),
            skip,
            space.values,
            sources.array(),
            sources.size(),
            block);
      }
    }
  }

  /** Blocks with no padding and no other rows between them are one tall block. */
  private static int mergedBlocks(Matrix matrix) {
    int rows = Graph.pad(matrix.outputs());
    boolean adjacent =
        rows == matrix.outputs() && matrix.blockStride() == rows * matrix.tensor().columns();
    return adjacent ? matrix.blocks() : 1;
  }

  private void pointAt(float[] array, int start, Matrix matrix, int gate, int gates) {
    block.set(
        array,
        start + gate * matrix.blockStride(),
        matrix.tensor().columns(),
        gates * matrix.outputs(),
        Graph.pad(matrix.inputs()));
  }

  private int listRows(Matrix matrix, int from, int to) {
    sources.clear();
    targets.clear();
    addRows(matrix, from, to);
    return sources.size();
  }

  private void addRows(Matrix matrix, int from, int to) {
    addRows(
        space.code, from, to, Graph.pad(matrix.inputs()), sources, matrix.paddedOutputs(), targets);
  }

  /** Lists the source and the target of each point of some projections' records. */
  static void addRows(
      int[] code,
      int from,
      int to,
      int inputWidth,
      IntList sources,
      int outputWidth,
      IntList targets) {
    int count = 0;
    for (int at = from; at < to; at += 3) {
      count += code[at + 2];
    }
    int row = sources.extend(count);
    targets.extend(count);
    int[] inputs = sources.array();
    int[] outputs = targets.array();
    for (int at = from; at < to; at += 3) {
      inputs[row] = Graph.offset(code[at + 1]);
      outputs[row++] = code[at];
      for (int point = 1; point < code[at + 2]; point++, row++) {
        inputs[row] = inputs[row - 1] + inputWidth;
        outputs[row] = outputs[row - 1] + outputWidth;
      }
    }
  }
}
