package dev.ndtt.internal.simd;

/** {@link Products} in plain Java. */
final class PlainProducts implements Products {
  @Override
  public void multiply(
      float[] data, int[] sources, int skip, int[] targets, int count, Block matrix) {
    for (int r = 0; r < count; r++) {
      for (int i = 0; i < matrix.height; i++) {
        int row = matrix.start + i * matrix.stride;
        addScaled(data[sources[r] + skip + i], matrix.array, row, data, targets[r], matrix.width);
      }
    }
  }

  @Override
  public void outer(
      float[] left, int[] lefts, int skip, float[] right, int[] rights, int count, Block matrix) {
    for (int r = 0; r < count; r++) {
      for (int i = 0; i < matrix.height; i++) {
        int row = matrix.start + i * matrix.stride;
        addScaled(left[lefts[r] + skip + i], right, rights[r], matrix.array, row, matrix.width);
      }
    }
  }

  @Override
  public void dots(float[] data, int[] sources, int[] targets, int count, Block row) {
    for (int r = 0; r < count; r++) {
      float sum = 0;
      for (int j = 0; j < row.width; j++) {
        sum += data[sources[r] + j] * row.array[row.start + j];
      }
      data[targets[r]] = sum;
    }
  }

  @Override
  public void dotsBackward(
      float[] data,
      float[] gradients,
      int[] sources,
      int[] targets,
      int count,
      Block row,
      Block rowGradient) {
    for (int r = 0; r < count; r++) {
      float upstream = gradients[targets[r]];
      addScaled(upstream, row.array, row.start, gradients, sources[r], row.width);
      addScaled(upstream, data, sources[r], rowGradient.array, rowGradient.start, row.width);
    }
  }

  private static void addScaled(
      float scale, float[] source, int from, float[] target, int to, int length) {
    for (int j = 0; j < length; j++) {
      target[to + j] += scale * source[from + j];
    }
  }
}
