package dev.ndtt.internal.simd;

/** The arithmetic of LSTM cells. A cell is the vectors start, target and decay, side by side. */
public interface Cells {
  /**
   * Adds {@code target + (start - target) * fade} to {@code out[to]}, where {@code fade =
   * exp(-decay * elapsed)} is kept at {@code tape[fade]}.
   */
  void drift(
      float[] values,
      int cell,
      int width,
      float elapsed,
      float[] out,
      int to,
      float[] tape,
      int fade);

  /** Adds the gradient of {@link #drift} to the cell's, given that of its result. */
  void driftBackward(
      float[] values,
      float[] gradients,
      int cell,
      int width,
      float elapsed,
      float[] upstream,
      int from,
      float[] tape,
      int fade);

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
