package dev.ndtt.internal.simd;

/** {@link Softplus} in plain Java. */
final class PlainSoftplus implements Softplus {
  @Override
  public void apply(float[] data, int from, float shift, int to, int length) {
    for (int i = 0; i < length; i++) {
      float x = shift + data[from + i];
      double fade = Math.exp(-Math.min(Math.abs(x), Limits.LARGEST_EXPONENT));
      data[to + i] = (float) (Math.max(x, 0) + Math.log1p(fade));
      data[to + length + i] = (float) ((x < 0 ? fade : 1) / (1 + fade));
    }
  }
}
