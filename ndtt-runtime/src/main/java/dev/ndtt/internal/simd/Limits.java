package dev.ndtt.internal.simd;

/** What both implementations agree on at the edge of single precision. */
final class Limits {
  /**
   * {@code exp(-x)} stops falling here, near 1e-26: far below any rounding error, yet a decay rate
   * stays above 0, and products with gradients stay clear of the slow subnormal numbers.
   */
  static final float LARGEST_EXPONENT = 60;

  private Limits() {}
}
