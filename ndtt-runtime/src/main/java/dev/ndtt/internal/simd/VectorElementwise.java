package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.SIGN;
import static dev.ndtt.internal.simd.VectorMath.all;
import static dev.ndtt.internal.simd.VectorMath.exp;
import static dev.ndtt.internal.simd.VectorMath.falling;
import static dev.ndtt.internal.simd.VectorMath.load;
import static dev.ndtt.internal.simd.VectorMath.opposite;
import static dev.ndtt.internal.simd.VectorMath.sumOfLanes;

import jdk.incubator.vector.FloatVector;

/** {@link Elementwise} on the Vector API. */
final class VectorElementwise implements Elementwise {
  @Override
  public void add(float[] source, int from, float[] target, int to, int length) {
    for (int i = 0; i < length; i += LANES) {
      load(source, from + i).add(load(target, to + i)).intoArray(target, to + i);
    }
  }

  @Override
  public void multiply(float[] factors, int at, float[] data, int from, int to, int length) {
    for (int i = 0; i < length; i += LANES) {
      load(factors, at + i).mul(load(data, from + i)).intoArray(data, to + i);
    }
  }

  @Override
  public void sigmoid(float[] data, int at, int length) {
    for (int i = at; i < at + length; i += LANES) {
      all(1).div(exp(opposite(load(data, i))).add(all(1))).intoArray(data, i);
    }
  }

  @Override
  public void tanh(float[] data, int at, int length) {
    for (int i = at; i < at + length; i += LANES) {
      FloatVector x = load(data, i);
      FloatVector fade = exp(falling(x.add(x)));
      FloatVector magnitude = all(1).sub(fade).div(all(1).add(fade));
      magnitude
          .reinterpretAsInts()
          .or(x.reinterpretAsInts().and(SIGN))
          .reinterpretAsFloats()
          .intoArray(data, i);
    }
  }

  @Override
  public void tanhBackward(float[] results, float[] gradients, int at, int length) {
    for (int i = at; i < at + length; i += LANES) {
      FloatVector y = load(results, i);
      load(gradients, i).mul(all(1).sub(y.mul(y))).intoArray(gradients, i);
    }
  }

  @Override
  public double squaredNorm(float[] data, int at, int length) {
    FloatVector sum = all(0);
    for (int i = at; i < at + length; i += LANES) {
      FloatVector x = load(data, i);
      sum = x.mul(x).add(sum);
    }
    return sumOfLanes(sum);
  }

  @Override
  public void adam(
      float[] weights,
      float[] first,
      float[] second,
      float[] gradients,
      int at,
      int length,
      AdamRates rates) {
    float firstShare = 1 - rates.firstDecay();
    float secondShare = 1 - rates.secondDecay();
    for (int i = 0; i < length; i += LANES) {
      FloatVector gradient = load(gradients, at + i).mul(all(rates.scale()));
      FloatVector mean = load(first, i).fma(all(rates.firstDecay()), gradient.mul(all(firstShare)));
      FloatVector fresh = gradient.mul(gradient).mul(all(secondShare));
      FloatVector square = load(second, i).fma(all(rates.secondDecay()), fresh);
      mean.add(all(AdamRates.FLUSH)).sub(all(AdamRates.FLUSH)).intoArray(first, i);
      square.add(all(AdamRates.FLUSH)).sub(all(AdamRates.FLUSH)).intoArray(second, i);
      FloatVector direction = mean.div(square.sqrt().add(all(rates.epsilon())));
      direction.fma(all(rates.rate()), load(weights, i)).intoArray(weights, i);
    }
  }
}
