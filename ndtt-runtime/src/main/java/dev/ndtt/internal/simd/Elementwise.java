package dev.ndtt.internal.simd;

/** Kernels that treat every element alike. */
public interface Elementwise {
  /** Sets each element to 0. */
  void clear(float[] data, int at, int length);

  /** For each {@code r} in turn: {@code target[to[r] + j] += source[from[r] + j]}. */
  void addRows(float[] source, int[] from, float[] target, int[] to, int count, int width);

  /** {@code target[to + i] += source[from + i]}. */
  void add(float[] source, int from, float[] target, int to, int length);

  /** {@code data[to + i] = factors[at + i] * data[from + i]}. */
  void multiply(float[] factors, int at, float[] data, int from, int to, int length);

  /** {@code data[to + i] = exp(scale * data[from + i])}, to within {@link Limits}. */
  void exp(float[] data, int from, int to, int length, float scale);

  /** Replaces each element by its sigmoid. */
  void sigmoid(float[] data, int at, int length);

  /** Replaces each element by its tanh. */
  void tanh(float[] data, int at, int length);

  /** Turns the gradients of {@link #tanh}'s results into those of its arguments. */
  void tanhBackward(float[] results, float[] gradients, int at, int length);

  /** Returns the sum of the elements, and may overwrite them. */
  double sum(float[] data, int at, int length);

  /** Returns the sum of the squares. */
  double squaredNorm(float[] data, int at, int length);

  /** Takes a step of Adam with the gradient {@code scale * gradients[at + i]}. */
  void adam(
      float[] weights,
      float[] first,
      float[] second,
      float[] gradients,
      int at,
      int length,
      AdamRates rates);

  /** The constants of {@link #adam}. */
  record AdamRates(float rate, float scale, float firstDecay, float secondDecay, float epsilon) {
    /** Added and taken away again, so that an idle moment becomes 0 and not a slow subnormal. */
    static final float FLUSH = 1e-25f;
  }
}
