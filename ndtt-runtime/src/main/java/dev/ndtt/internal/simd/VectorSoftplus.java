package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.SPECIES;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.FMA;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * {@link Softplus} on the Vector API, as {@code max(x, 0) + log(1 + fade)} with {@code fade =
 * exp(-|x|)}. The logarithm is the series of {@code 2 atanh(fade / (2 + fade))}.
 */
final class VectorSoftplus implements Softplus {
  private static final int ONE = Float.floatToIntBits(1);

  @Override
  public void apply(float[] data, int from, float shift, int to, int length) {
    int slopes = to + length;
    for (int i = 0; i < length; i += LANES) {
      fromArray(SPECIES, data, from + i).add(shift).abs().intoArray(data, slopes + i);
    }
    VectorMath.exp(data, slopes, slopes, length, -1);
    finish(data, from, shift, to, length);
  }

  private static void finish(float[] data, int from, float shift, int to, int length) {
    for (int i = 0; i < length; i += LANES) {
      IntVector x = fromArray(SPECIES, data, from + i).add(shift).reinterpretAsInts();
      FloatVector fade = fromArray(SPECIES, data, to + length + i);
      FloatVector s = fade.div(fade.add(2));
      // Kept clear of the subnormal numbers, which some processors are slow on.
      FloatVector square = s.lanewise(FMA, s, 1e-30f);
      square
          .fma(2f / 11, 2f / 9)
          .lanewise(FMA, square, 2f / 7)
          .lanewise(FMA, square, 2f / 5)
          .lanewise(FMA, square, 2f / 3)
          .lanewise(FMA, square, 2f)
          .fma(s, x.max(0).reinterpretAsFloats())
          .intoArray(data, to + i);
      // The sigmoid is fade / (1 + fade) below 0, and 1 / (1 + fade) above.
      fade.reinterpretAsInts()
          .max(x.lanewise(ASHR, 31).not().and(ONE))
          .reinterpretAsFloats()
          .div(fade.add(1))
          .intoArray(data, to + length + i);
    }
  }
}
