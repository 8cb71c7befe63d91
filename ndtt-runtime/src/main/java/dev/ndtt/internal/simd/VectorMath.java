package dev.ndtt.internal.simd;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Functions of one vector. Each is small, since a call that the JIT does not inline puts its
 * vectors on the heap; for the same reason a kernel's loop calls only a few of them. Signs and
 * limits are handled on the bits, which is several times faster than Java's float minimum and
 * maximum.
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

  private static final VectorShuffle<Float> SWAP_8 = swap(8);
  private static final VectorShuffle<Float> SWAP_4 = swap(4);
  private static final VectorShuffle<Float> SWAP_2 = swap(2);
  private static final VectorShuffle<Float> SWAP_1 = swap(1);

  private VectorMath() {}

  static FloatVector load(float[] array, int at) {
    return FloatVector.fromArray(SPECIES, array, at);
  }

  static FloatVector all(float value) {
    return FloatVector.broadcast(SPECIES, value);
  }

  /** {@code exp(x)} for {@code |x| <= 88}: 2^k times a Taylor series in {@code x - k ln 2}. */
  static FloatVector exp(FloatVector x) {
    FloatVector rounded = x.fma(all(1 / LN_2), all(ROUND));
    FloatVector k = rounded.sub(all(ROUND));
    FloatVector r = k.fma(all(-LN_2_REST), k.fma(all(-LN_2), x));
    FloatVector series = r.fma(all(1f / 720), all(1f / 120)).fma(r, all(1f / 24));
    series = series.fma(r, all(1f / 6)).fma(r, all(0.5f)).fma(r, all(1)).fma(r, all(1));
    IntVector exponent = rounded.reinterpretAsInts().lanewise(LSHL, 23);
    return series.reinterpretAsInts().add(exponent).reinterpretAsFloats();
  }

  /** {@code -|x|}, cut off where its exponential no longer matters. */
  static FloatVector falling(FloatVector x) {
    return x.reinterpretAsInts()
        .and(MAGNITUDE)
        .min(LARGEST_EXPONENT)
        .or(SIGN)
        .reinterpretAsFloats();
  }

  /** {@code -x}, cut off on both sides as by {@link #falling}. */
  static FloatVector opposite(FloatVector x) {
    IntVector bits = x.reinterpretAsInts();
    return bits.and(MAGNITUDE).min(LARGEST_EXPONENT).or(bits.not().and(SIGN)).reinterpretAsFloats();
  }

  /** {@code max(x, 0)}. */
  static FloatVector positivePart(FloatVector x) {
    return x.reinterpretAsInts().max(0).reinterpretAsFloats();
  }

  /** {@code log(1 + x)} for {@code -1/2 <= x <= 1}: the series of {@code 2 atanh(x / (2 + x))}. */
  static FloatVector log1p(FloatVector x) {
    FloatVector s = x.div(x.add(all(2)));
    FloatVector square = s.mul(s);
    FloatVector series = square.fma(all(2f / 11), all(2f / 9)).fma(square, all(2f / 7));
    return series.fma(square, all(2f / 5)).fma(square, all(2f / 3)).fma(square, all(2)).mul(s);
  }

  /** {@code log |x|}, which is about -88 at 0. */
  static FloatVector logOfMagnitude(FloatVector x) {
    IntVector bits = x.reinterpretAsInts().and(MAGNITUDE);
    IntVector exponent = bits.sub(SQRT_HALF).lanewise(ASHR, 23);
    FloatVector mantissa = bits.sub(exponent.lanewise(LSHL, 23)).reinterpretAsFloats();
    FloatVector k = exponent.add(ROUND_BITS).reinterpretAsFloats().sub(all(ROUND));
    return k.fma(all(LN_2), log1p(mantissa.sub(all(1))));
  }

  /** {@code value}, but 0 in the lanes where {@code test} is 0. */
  static FloatVector zeroWhereZero(FloatVector value, FloatVector test) {
    IntVector nonzero = test.reinterpretAsInts().and(MAGNITUDE).neg().lanewise(ASHR, 31);
    return value.reinterpretAsInts().and(nonzero).reinterpretAsFloats();
  }

  /** The sum of the lanes, in a fixed order. */
  static float sumOfLanes(FloatVector x) {
    FloatVector sum = x;
    if (LANES > 8) {
      sum = sum.add(sum.rearrange(SWAP_8));
    }
    if (LANES > 4) {
      sum = sum.add(sum.rearrange(SWAP_4));
    }
    sum = sum.add(sum.rearrange(SWAP_2));
    return sum.add(sum.rearrange(SWAP_1)).lane(0);
  }

  private static VectorShuffle<Float> swap(int distance) {
    int[] lanes = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      lanes[lane] = (lane ^ distance) % LANES;
    }
    return VectorShuffle.fromArray(SPECIES, lanes, 0);
  }
}
