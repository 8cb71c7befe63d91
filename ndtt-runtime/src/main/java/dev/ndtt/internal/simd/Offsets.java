package dev.ndtt.internal.simd;

import java.util.Objects;

/** What the JIT must be told about offsets to make tight loops of them. */
final class Offsets {
  /** Leaves room for a row of the widest tile. */
  private static final int BOUND = Integer.MAX_VALUE - 64;

  private Offsets() {}

  /**
   * Returns an offset to which a small constant can be added with no overflow, so that the JIT
   * reaches all those places from one register. The check also keeps it from hoisting the loads of
   * an unrolled loop, which would push the sums out of their registers.
   */
  static int bounded(int offset) {
    return Objects.checkIndex(offset, BOUND);
  }
}
