package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.FMA;

import jdk.incubator.vector.FloatVector;

/** {@link Elementwise} on the Vector API. */
final class VectorElementwise implements Elementwise {
  @Override
  public void clear(float[] data, int at, int length) {
    for (int i = at; i < at + length; i += LANES) {
      zero(SPECIES).intoArray(data, i);
    }
  }

  @Override
  public void addRows(float[] source, int[] from, float[] target, int[] to, int count, int width) {
    for (int j = 0; j < width; j += LANES) {
      for (int r = 0; r < count; r++) {
        int at = to[r] + j;
        fromArray(SPECIES, source, from[r] + j)
            .add(fromArray(SPECIES, target, at))
            .intoArray(target, at);
      }
    }
  }

  @Override
  public void add(float[] source, int from, float[] target, int to, int length) {
    for (int i = 0; i < length; i += LANES) {
      fromArray(SPECIES, source, from + i)
          .add(fromArray(SPECIES, target, to + i))
          .intoArray(target, to + i);
    }
  }

  @Override
  public void multiply(float[] factors, int at, float[] data, int from, int to, int length) {
    for (int i = 0; i < length; i += LANES) {
      fromArray(SPECIES, factors, at + i)
          .mul(fromArray(SPECIES, data, from + i))
          .intoArray(data, to + i);
    }
  }

  @Override
  public void exp(float[] data, int from, int to, int length, float scale) {
    VectorMath.exp(data, from, to, length, scale);
  }

  @Override
  public void sigmoid(float[] data, int at, int length) {
    squash(data, at, length, -1, 1, 0);
  }

  @Override
  public void tanh(float[] data, int at, int length) {
    squash(data, at, length, -2, 2, -1);
  }

  /** Replaces each x by {@code range / (1 + exp(scale * x)) + lowest}. */
  private static void squash(
      float[] data, int at, int length, float scale, float range, float lowest) {
    VectorMath.exp(data, at, at, length, scale);
    for (int i = at; i < at + length; i += LANES) {
      broadcast(SPECIES, range)
          .div(fromArray(SPECIES, data, i).add(1))
          .add(lowest)
          .intoArray(data, i);
    }
  }

  @Override
  public void tanhBackward(float[] results, float[] gradients, int at, int length) {
    for (int i = at; i < at + length; i += LANES) {
      FloatVector y = fromArray(SPECIES, results, i);
      fromArray(SPECIES, gradients, i).mul(y.mul(y).fma(-1f, 1f)).intoArray(gradients, i);
    }
  }

  @Override
  public double sum(float[] data, int at, int length) {
    FloatVector sum = zero(SPECIES);
    for (int i = at; i < at + length; i += LANES) {
      sum = fromArray(SPECIES, data, i).add(sum);
    }
    sum.intoArray(data, at);
    return VectorMath.sumOfLanes(data, at);
  }

  @Override
  public double squaredNorm(float[] data, int at, int length) {
    FloatVector sum = zero(SPECIES);
    for (int i = at; i < at + length; i += LANES) {
      FloatVector x = fromArray(SPECIES, data, i);
      sum = x.fma(x, sum);
    }
    float[] lanes = new float[LANES];
    sum.intoArray(lanes, 0);
    return VectorMath.sumOfLanes(lanes, 0);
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
    float scale = rates.scale();
    float firstDecay = rates.firstDecay();
    float secondDecay = rates.secondDecay();
    float epsilon = rates.epsilon();
    float rate = rates.rate();
    for (int i = 0; i < length; i += LANES) {
      FloatVector gradient = fromArray(SPECIES, gradients, at + i).mul(scale);
      FloatVector mean =
          fromArray(SPECIES, first, i).lanewise(FMA, firstDecay, gradient.mul(1 - firstDecay));
      FloatVector fresh = gradient.mul(gradient).mul(1 - secondDecay);
      FloatVector square = fromArray(SPECIES, second, i).lanewise(FMA, secondDecay, fresh);
      mean.add(AdamRates.FLUSH).sub(AdamRates.FLUSH).intoArray(first, i);
      square.add(AdamRates.FLUSH).sub(AdamRates.FLUSH).intoArray(second, i);
      mean.div(square.sqrt().add(epsilon))
          .lanewise(FMA, rate, fromArray(SPECIES, weights, i))
          .intoArray(weights, i);
    }
  }
}
