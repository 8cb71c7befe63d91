package dev.ndtt.internal.simd;

/** The arithmetic of LSTM cells. A cell is the vectors start, target and decay, side by side. */
public interface Cells {
  /**
   * For each listed cell, adds {@code target + (start - target) * fade} to its result in {@code
   * out}. Each {@code fade = exp(-decay * elapsed)} is kept in the next row from {@code
   * tape[fades]}.
   */
  void drift(Drifts drifts, int width, float[] values, float[] out, float[] tape, int fades);

  /** Adds the gradient of {@link #drift} to each cell's, given those of the results. */
  void driftBackward(
      Drifts drifts,
      int width,
      float[] values,
      float[] gradients,
      float[] upstream,
      float[] tape,
      int fades);

  /**
   * {@code tape[to] = (f - 1) * c + i * (2 z - 1)}, where {@code f}, {@code i} and {@code z} are
   * the three sigmoids at {@code tape[gates]}, and {@code c} is at {@code tape[old]}.
   */
  void increment(float[] tape, int gates, int old, int to, int width);

  /**
   * Given the gradient of {@link #increment} at {@code scratch[from]}, writes that of the gates
   * before their sigmoids to {@code scratch[gatesTo]}, and adds that of c to {@code
   * scratch[oldTo]}.
   */
  void incrementBackward(
      float[] tape,
      int gates,
      int old,
      float[] scratch,
      int from,
      int gatesTo,
      int oldTo,
      int width);
}
