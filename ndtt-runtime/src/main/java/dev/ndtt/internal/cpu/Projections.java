package dev.ndtt.internal.cpu;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.simd.Products;
import dev.ndtt.internal.simd.Products.Block;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final Block gradientBlock = new Block();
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

  void forward(int index, int from, int to, int start, int length) {
    Matrix matrix = space.matrices.get(index);
    float[] weights = transposed.get(index);
    if (weights == null) {
      weights = transposes.of(matrix);
      transposed.set(index, weights);
    }
    int width = matrix.paddedOutputs();
    int count = listRows(matrix, width, from, to);
    Arrays.fill(space.values, start, start + length, 0);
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
    int count = listRows(matrix, matrix.paddedOutputs(), from, to);
    if (count == 1 && sources.get(0) == Graph.ONE) {
      return;
    }
    int merged = mergedBlocks(matrix);
    for (int gate = 0; gate < matrix.blocks(); gate += merged) {
      pointAt(block, matrix.tensor().values(), matrix.start(), matrix, gate, merged);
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
        addRows(matrix, matrix.paddedOutputs(), bounds.get(i), bounds.get(i + 1));
      }
      bounds.clear();
      int merged = mergedBlocks(matrix);
      for (int gate = 0; gate < matrix.blocks(); gate += merged) {
        pointAt(block, space.tensorGradients, space.gradientStart(index), matrix, gate, merged);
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

  void forwardScores(int index, int from, int to) {
    Matrix row = space.matrices.get(index);
    int count = listRows(row, 1, from, to);
    pointAt(block, row.tensor().values(), row.start(), row, 0, 1);
    products.dots(space.values, sources.array(), targets.array(), count, block);
  }

  void backwardScores(int index, int from, int to) {
    Matrix row = space.matrices.get(index);
    int count = listRows(row, 1, from, to);
    pointAt(block, row.tensor().values(), row.start(), row, 0, 1);
    pointAt(gradientBlock, space.tensorGradients, space.gradientStart(index), row, 0, 1);
    products.dotsBackward(
        space.values,
        space.gradients,
        sources.array(),
        targets.array(),
        count,
        block,
        gradientBlock);
  }

  /** Blocks with no padding and no other rows between them are one tall block. */
  private static int mergedBlocks(Matrix matrix) {
    int rows = Graph.pad(matrix.outputs());
    boolean adjacent =
        rows == matrix.outputs() && matrix.blockStride() == rows * matrix.tensor().columns();
    return adjacent ? matrix.blocks() : 1;
  }

  private static void pointAt(
      Block block, float[] array, int start, Matrix matrix, int gate, int gates) {
    block.set(
        array,
        start + gate * matrix.blockStride(),
        matrix.tensor().columns(),
        gates * matrix.outputs(),
        Graph.pad(matrix.inputs()));
  }

  private int listRows(Matrix matrix, int outputWidth, int from, int to) {
    sources.clear();
    targets.clear();
    addRows(matrix, outputWidth, from, to);
    return sources.size();
  }

  private void addRows(Matrix matrix, int outputWidth, int from, int to) {
    int[] code = space.code;
    int inputWidth = Graph.pad(matrix.inputs());
    for (int at = from; at < to; at += 3) {
      int target = code[at];
      int source = Graph.offset(code[at + 1]);
      for (int points = code[at + 2]; points > 0; points--) {
        sources.add(source);
        targets.add(target);
        source += inputWidth;
        target += outputWidth;
      }
    }
  }
}
