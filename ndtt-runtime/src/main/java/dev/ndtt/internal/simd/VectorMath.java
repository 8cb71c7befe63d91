package dev.ndtt.internal.simd;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The passes that other kernels share. They go from array to array: no method of this package takes
 * or returns a vector, because the JIT may decline to inline it and then puts its vectors on the
 * heap. Signs and limits are handled on the bits, which is several times faster than Java's float
 * minimum and maximum.
 */
final class VectorMath {
  static final VectorSpecies<Float> SPECIES =
      IntVector.SPECIES_PREFERRED.length() > 16
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();
  static final int MAGNITUDE = 0x7FFFFFFF;
  static final int SIGN = 0x80000000;

  private static final int LARGEST_EXPONENT = Float.floatToIntBits(Limits.LARGEST_EXPONENT);
  private static final int SQRT_HALF = Float.floatToIntBits(0.70710678f);

  /** Adding 1.5 * 2^23 rounds to an integer, and leaves it in the low bits. */
  private static final float ROUND = 12_582_912f;

  private static final int ROUND_BITS = Float.floatToIntBits(ROUND);
  private static final float LN_2 = 0.69314718f;

  /** What {@link #LN_2} lacks of the true value. */
  private static final float LN_2_REST = (float) (Math.log(2) - LN_2);

  private VectorMath() {}

  /**
   * {@code data[to + i] = exp(x)} for {@code x = scale * data[from + i]}, cut off at {@link
   * Limits#LARGEST_EXPONENT} on both sides: 2^k times a Taylor series in {@code x - k ln 2}.
   */
  static void exp(float[] data, int from, int to, int length, float scale) {
    for (int i = 0; i < length; i += LANES) {
      IntVector bits = fromArray(SPECIES, data, from + i).mul(scale).reinterpretAsInts();
      FloatVector x =
          bits.and(MAGNITUDE).min(LARGEST_EXPONENT).or(bits.and(SIGN)).reinterpretAsFloats();
      FloatVector rounded = x.fma(1 / LN_2, ROUND);
      FloatVector k = rounded.sub(ROUND);
      FloatVector r = k.lanewise(FMA, -LN_2_REST, k.lanewise(FMA, -LN_2, x));
      r.fma(1f / 720, 1f / 120)
          .lanewise(FMA, r, 1f / 24)
          .lanewise(FMA, r, 1f / 6)
          .lanewise(FMA, r, 1f / 2)
          .lanewise(FMA, r, 1f)
          .lanewise(FMA, r, 1f)
          .reinterpretAsInts()
          .add(rounded.reinterpretAsInts().lanewise(LSHL, 23))
          .reinterpretAsFloats()
          .intoArray(data, to + i);
    }
  }

  /**
   * {@code data[to + i] = log |data[from + i]|}, which is about -88 at 0. With a mantissa {@code m}
   * between the roots of 1/2 and 2, it sums the series of {@code 2 atanh((m - 1) / (m + 1))}.
   */
  static void logOfMagnitude(float[] data, int from, int to, int length) {
    for (int i = 0; i < length; i += LANES) {
      IntVector bits = fromArray(SPECIES, data, from + i).reinterpretAsInts().and(MAGNITUDE);
      IntVector exponent = bits.sub(SQRT_HALF).lanewise(ASHR, 23);
      FloatVector mantissa = bits.sub(exponent.lanewise(LSHL, 23)).reinterpretAsFloats();
      FloatVector whole = exponent.add(ROUND_BITS).reinterpretAsFloats().sub(ROUND).mul(LN_2);
      FloatVector s = mantissa.sub(1).div(mantissa.add(1));
      FloatVector square = s.mul(s);
      square
          .fma(2f / 7, 2f / 5)
          .lanewise(FMA, square, 2f / 3)
          .lanewise(FMA, square, 2f)
          .fma(s, whole)
          .intoArray(data, to + i);
    }
  }

  /**
   * The sum of one vector's worth of an array. The Vector API's own reduction has no fixed order,
   * and its shuffles cost more than this way through memory.
   */
  static float sumOfLanes(float[] lanes, int at) {
    float sum = 0;
    for (int i = at; i < at + LANES; i += 4) {
      sum += (lanes[i] + lanes[i + 1]) + (lanes[i + 2] + lanes[i + 3]);
    }
    return sum;
  }
}
