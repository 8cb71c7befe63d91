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
 * One matrix times many embeddings. The matrix's own gradient waits until there are enough rows for
 * a tall product, however small the batches along the recurrence are.
 *
 * <p>The backward products use the tensor as it lies. Where a padded row runs into the next, the
 * surplus either meets an embedding's zero padding, or lands in padding that nothing reads.
 */
final class Projections {
  /** So many owed rows make an efficient product, and are still in the cache. */
  private static final int TALL = 32;

  private final Workspace space;
  private final Products products;
  private final Transposes transposes;
  private final Block block = new Block();
  private final Rows rows = new Rows();
  private final List<float @Nullable []> transposed = new ArrayList<>();

  /** For each matrix, the rows whose share of its gradient is still owed. */
  private final List<Rows> owed = new ArrayList<>();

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
        owed.add(new Rows());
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
    rows.clear();
    rows.add(space.code, from, to, Graph.pad(matrix.inputs()), width);
    space.kernels.elementwise().clear(space.values, rows.targets[0], rows.count * width);
    block.set(weights, Transposes.START, width, matrix.inputs(), width);
    products.multiply(space.values, rows.sources, 0, rows.targets, rows.count, block);
  }

  void backward(int index, int from, int to) {
    Matrix matrix = space.matrices.get(index);
    rows.clear();
    rows.add(space.code, from, to, Graph.pad(matrix.inputs()), matrix.paddedOutputs());
    if (rows.sources[0] != Graph.ONE || rows.count > 1) {
      int merged = mergedBlocks(matrix);
      for (int gate = 0; gate < matrix.blocks(); gate += merged) {
        pointAt(matrix.tensor().values(), matrix.start(), matrix, gate, merged);
        int skip = gate * Graph.pad(matrix.outputs());
        products.multiply(space.gradients, rows.targets, skip, rows.sources, rows.count, block);
      }
    }
    if (rows.count >= TALL) {
      addToGradient(index, rows);
      return;
    }
    Rows debt = owed.get(index);
    if (debt.count == 0) {
      owing.add(index);
    }
    debt.add(space.code, from, to, Graph.pad(matrix.inputs()), matrix.paddedOutputs());
    if (debt.count >= TALL) {
      addToGradient(index, debt);
    }
  }

  void finishMatrixGradients() {
    while (!owing.isEmpty()) {
      int index = owing.pop();
      addToGradient(index, owed.get(index));
    }
  }

  private void addToGradient(int index, Rows due) {
    Matrix matrix = space.matrices.get(index);
    int merged = mergedBlocks(matrix);
    for (int gate = 0; gate < matrix.blocks(); gate += merged) {
      pointAt(space.tensorGradients, space.gradientStart(index), matrix, gate, merged);
      int skip = gate * Graph.pad(matrix.outputs());
      products.outer(
          space.gradients, due.targets, skip, space.values, due.sources, due.count, block);
    }
    due.clear();
  }

  /** Blocks with no padding and no other rows between them are one tall block. */
  private static int mergedBlocks(Matrix matrix) {
    int height = Graph.pad(matrix.outputs());
    boolean adjacent =
        height == matrix.outputs() && matrix.blockStride() == height * matrix.tensor().columns();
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
}
