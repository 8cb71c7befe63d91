package dev.ndtt.internal.simd;

/** {@code log(1 + exp(x))}, whose slope is the sigmoid. */
public interface Softplus {
  /**
   * For each {@code x = shift + data[from + i]}, writes its softplus to {@code data[to + i]}, which
   * may be the same place, and its slope to {@code data[to + length + i]}.
   */
  void apply(float[] data, int from, float shift, int to, int length);
}
