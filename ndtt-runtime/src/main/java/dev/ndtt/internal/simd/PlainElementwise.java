package dev.ndtt.internal.simd;

import java.util.Arrays;

/** {@link Elementwise} in plain Java. */
final class PlainElementwise implements Elementwise {
  @Override
  public void clear(float[] data, int at, int length) {
    Arrays.fill(data, at, at + length, 0);
  }

  @Override
  public void addRows(float[] source, int[] from, float[] target, int[] to, int count, int width) {
    for (int r = 0; r < count; r++) {
      add(source, from[r], target, to[r], width);
    }
  }

  @Override
  public void add(float[] source, int from, float[] target, int to, int length) {
    for (int i = 0; i < length; i++) {
      target[to + i] += source[from + i];
    }
  }

  @Override
  public void multiply(float[] factors, int at, float[] data, int from, int to, int length) {
    for (int i = 0; i < length; i++) {
      data[to + i] = factors[at + i] * data[from + i];
    }
  }

  @Override
  public void exp(float[] data, int from, int to, int length, float scale) {
    for (int i = 0; i < length; i++) {
      data[to + i] = (float) Math.exp(scale * data[from + i]);
    }
  }

  @Override
  public void sigmoid(float[] data, int at, int length) {
    for (int i = at; i < at + length; i++) {
      data[i] = (float) (1 / (1 + Math.exp(-data[i])));
    }
  }

  @Override
  public void tanh(float[] data, int at, int length) {
    for (int i = at; i < at + length; i++) {
      double fade = Math.exp(-2.0 * Math.abs(data[i]));
      data[i] = Math.copySign((float) ((1 - fade) / (1 + fade)), data[i]);
    }
  }

  @Override
  public void tanhBackward(float[] results, float[] gradients, int at, int length) {
    for (int i = at; i < at + length; i++) {
      gradients[i] *= 1 - results[i] * results[i];
    }
  }

  @Override
  public double sum(float[] data, int at, int length) {
    double sum = 0;
    for (int i = at; i < at + length; i++) {
      sum += data[i];
    }
    return sum;
  }

  @Override
  public double squaredNorm(float[] data, int at, int length) {
    double sum = 0;
    for (int i = at; i < at + length; i++) {
      sum += (double) data[i] * data[i];
    }
    return sum;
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
    for (int i = 0; i < length; i++) {
      float gradient = rates.scale() * gradients[at + i];
      float mean = rates.firstDecay() * first[i] + (1 - rates.firstDecay()) * gradient;
      float square =
          rates.secondDecay() * second[i] + (1 - rates.secondDecay()) * gradient * gradient;
      first[i] = mean + AdamRates.FLUSH - AdamRates.FLUSH;
      second[i] = square + AdamRates.FLUSH - AdamRates.FLUSH;
      weights[i] += rates.rate() * mean / ((float) Math.sqrt(square) + rates.epsilon());
    }
  }
}
