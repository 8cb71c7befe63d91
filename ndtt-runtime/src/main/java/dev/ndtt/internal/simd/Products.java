package dev.ndtt.internal.simd;

/** Products of matrices with many vectors, which are given by their offsets. */
public interface Products {
  /**
   * A matrix within an array: element {@code (i, j)} is at {@code start + i * stride + j}. The
   * stride may be less than the width: the padding of a row then lies over the next one.
   */
  final class Block {
    /** Room for one vector. */
    final float[] lanes = new float[16];

    /** Lent to each product, which then allocates nothing. */
    final Tile tile = new Tile();

    float[] array = new float[0];
    int start;
    int stride;
    int height;
    int width;

    /** Points this block at another matrix, and returns it. */
    public Block set(float[] array, int start, int stride, int height, int width) {
      this.array = array;
      this.start = start;
      this.stride = stride;
      this.height = height;
      this.width = width;
      return this;
    }
  }

  /**
   * For each {@code r}: {@code data[targets[r] + j] += sum over i of data[sources[r] + skip + i] *
   * matrix(i, j)}. No two targets are the same.
   */
  void multiply(float[] data, int[] sources, int skip, int[] targets, int count, Block matrix);

  /** {@code matrix(i, j) += sum over r of left[lefts[r] + skip + i] * right[rights[r] + j]}. */
  void outer(
      float[] left, int[] lefts, int skip, float[] right, int[] rights, int count, Block matrix);

  /** For each {@code r}: {@code data[targets[r]] = sum over j of data[sources[r] + j] * row(j)}. */
  void dots(float[] data, int[] sources, int[] targets, int count, Block row);

  /** Adds the gradients of {@link #dots} to those of its sources and to {@code rowGradient}. */
  void dotsBackward(
      float[] data,
      float[] gradients,
      int[] sources,
      int[] targets,
      int count,
      Block row,
      Block rowGradient);
}
