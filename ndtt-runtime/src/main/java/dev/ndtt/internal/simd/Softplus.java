package dev.ndtt.internal.simd;

/** {@code log(1 + exp(x))}, whose slope is the sigmoid. */
public interface Softplus {
  /** Replaces each element by its softplus, and writes its slope to {@code data[slopes]}. */
  void apply(float[] data, int at, int slopes, int length);

  /** Returns the sum of {@code softplus(shift + data[at + i])}. */
  float sum(float[] data, int at, int length, float shift);

  /** Adds the slope of each term of {@link #sum} to {@code data[slopes]}, and returns their sum. */
  float addSlopes(float[] data, int at, int slopes, int length, float shift);
}
