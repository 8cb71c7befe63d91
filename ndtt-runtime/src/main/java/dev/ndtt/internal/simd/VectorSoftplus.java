package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.all;
import static dev.ndtt.internal.simd.VectorMath.exp;
import static dev.ndtt.internal.simd.VectorMath.falling;
import static dev.ndtt.internal.simd.VectorMath.load;
import static dev.ndtt.internal.simd.VectorMath.log1p;
import static dev.ndtt.internal.simd.VectorMath.opposite;
import static dev.ndtt.internal.simd.VectorMath.positivePart;
import static dev.ndtt.internal.simd.VectorMath.sumOfLanes;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Softplus} on the Vector API, as {@code max(x, 0) + log(1 + exp(-|x|))}. */
final class VectorSoftplus implements Softplus {
  private static final int ONE = Float.floatToIntBits(1);

  @Override
  public void apply(float[] data, int at, int slopes, int length) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector x = load(data, at + i);
      FloatVector fade = exp(falling(x));
      positivePart(x).add(log1p(fade)).intoArray(data, at + i);
      // The sigmoid is fade / (1 + fade) below 0, and 1 / (1 + fade) above.
      IntVector oneIfPositive = x.reinterpretAsInts().lanewise(ASHR, 31).not().and(ONE);
      FloatVector above = fade.reinterpretAsInts().max(oneIfPositive).reinterpretAsFloats();
      above.div(fade.add(all(1))).intoArray(data, slopes + i);
    }
  }

  @Override
  public float sum(float[] data, int at, int length, float shift) {
    FloatVector sum = all(0);
    for (int i = at; i < at + length; i += LANES) {
      FloatVector x = load(data, i).add(all(shift));
      sum = positivePart(x).add(log1p(exp(falling(x)))).add(sum);
    }
    return sumOfLanes(sum);
  }

  @Override
  public float addSlopes(float[] data, int at, int slopes, int length, float shift) {
    FloatVector sum = all(0);
    for (int i = 0; i < length; i += LANES) {
      FloatVector x = load(data, at + i).add(all(shift));
      FloatVector slope = all(1).div(exp(opposite(x)).add(all(1)));
      slope.add(load(data, slopes + i)).intoArray(data, slopes + i);
      sum = slope.add(sum);
    }
    return sumOfLanes(sum);
  }
}
