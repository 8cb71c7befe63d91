package dev.ndtt.internal.simd;

/**
 * The signed power mean, taken relative to the largest magnitude so that no power overflows:
 *
 * <pre>
 * ratio_m = x_m / largest        power_m = |ratio_m|^(beta - 1)    (0 where x_m is 0)
 * sum = sum of power_m * ratio_m      root = |sum|^(1 / beta - 1)     (0 where sum is 0)
 * pool = largest * sum * root          d pool / d x_m = root * power_m
 * </pre>
 *
 * <p>It works within a block of the tape, whose rows are: {@code count} inputs, which become the
 * ratios; {@code count} logs of their magnitudes; {@code count} powers; largest; sum; the log of
 * its magnitude; root.
 */
public interface Pooling {
  /** Returns the floats in a block. */
  static int size(int count, int width) {
    return Math.multiplyExact(3 * count + 4, width);
  }

  /** Returns the offset of a block's first log. */
  static int logs(int block, int count, int width) {
    return block + count * width;
  }

  /** Returns the offset of a block's first power. */
  static int powers(int block, int count, int width) {
    return block + 2 * count * width;
  }

  /** Returns the offset of a block's largest magnitudes; the sums, their logs and roots follow. */
  static int largest(int block, int count, int width) {
    return block + 3 * count * width;
  }

  /** Adds the pool of a block's inputs to {@code out[to]}. */
  void pool(float[] tape, int block, int count, int width, float beta, float[] out, int to);

  /**
   * Replaces a block's inputs by their gradients, given that of the pool at {@code upstream[from]},
   * and returns that of beta. The rest of the block is spent.
   */
  float poolBackward(
      float[] tape, int block, int count, int width, float beta, float[] upstream, int from);
}
