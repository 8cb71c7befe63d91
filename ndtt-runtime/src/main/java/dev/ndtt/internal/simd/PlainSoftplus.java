package dev.ndtt.internal.simd;

/** {@link Softplus} in plain Java. */
final class PlainSoftplus implements Softplus {
  @Override
  public void apply(float[] data, int at, int slopes, int length) {
    for (int i = 0; i < length; i++) {
      data[slopes + i] = PlainElementwise.sigmoid(data[at + i]);
      data[at + i] = softplus(data[at + i]);
    }
  }

  @Override
  public float sum(float[] data, int at, int length, float shift) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += softplus(shift + data[at + i]);
    }
    return (float) sum;
  }

  @Override
  public float addSlopes(float[] data, int at, int slopes, int length, float shift) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      float slope = PlainElementwise.sigmoid(shift + data[at + i]);
      data[slopes + i] += slope;
      sum += slope;
    }
    return (float) sum;
  }

  private static float softplus(float x) {
    double fade = Math.exp(-Math.min(Math.abs(x), Limits.LARGEST_EXPONENT));
    return (float) (Math.max(x, 0) + Math.log1p(fade));
  }
}
