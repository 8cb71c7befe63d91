package dev.ndtt.internal.cpu;

import dev.ndtt.internal.simd.Pooling;
import java.util.Arrays;

/**
 * The decay rate of a cell that several instantiations update: the harmonic mean of their rates,
 * each weighted by how far it moves the cell.
 *
 * <pre>
 * w_m = share(A)_m + share(B)_m + |target - start|      decay = (sum of w_m) / (sum of w_m / rate_m)
 * share(X)_m = pool(|X|) * part_m                       part = softmax(beta * log |X|)
 * </pre>
 */
final class DecayMean {
  private final Workspace space;
  private final UpdateTape layout;
  private final Pooling pooling;

  /** Each instantiation's weight; in the backward pass, then its gradient. */
  private float[] weights = new float[0];

  private float[] weightSums = new float[0];
  private float[] inverseSums = new float[0];

  DecayMean(Workspace space, UpdateTape layout) {
    this.space = space;
    this.layout = layout;
    this.pooling = space.kernels.pooling();
  }

  void forward(int out) {
    for (int rule = 0; rule < layout.rules(); rule++) {
      if (layout.count(rule) > 1) {
        poolMagnitudes(rule, 0);
        poolMagnitudes(rule, 1);
      }
    }
    weigh(out);
    int decay = out + 2 * layout.width;
    for (int j = 0; j < layout.dimension; j++) {
      float weightSum = weightSums[j] == 0 ? layout.instantiations : weightSums[j];
      space.values[decay + j] = weightSum / inverseSums[j];
    }
    Arrays.fill(space.values, decay + layout.dimension, decay + layout.width, 0);
  }

  /**
   * Adds to the gradients of the new start and target, and to those of each instantiation's
   * increments and rate, which are three rows each from {@code scratch[rows]}.
   */
  void backward(int out, int rows, int spare) {
    weigh(out);
    int width = layout.width;
    float[] values = space.values;
    float[] gradients = space.gradients;
    for (int i = 0; i < layout.instantiations; i++) {
      int rate = layout.rate(i);
      for (int j = 0; j < layout.dimension; j++) {
        boolean equal = weightSums[j] == 0;
        float scaled = gradients[out + 2 * width + j] / inverseSums[j];
        float ratio = values[out + 2 * width + j] / space.tape[rate + j];
        float weight = equal ? 1 : weights[i * width + j];
        space.scratch[rows + (3 * i + 2) * width + j] =
            scaled * weight / space.tape[rate + j] * ratio;
        weights[i * width + j] = equal ? 0 : scaled * (1 - ratio);
        float pull = weights[i * width + j] * sign(values[out + width + j] - values[out + j]);
        gradients[out + width + j] += pull;
        gradients[out + j] -= pull;
      }
    }
    for (int rule = 0; rule < layout.rules(); rule++) {
      for (int side = 0; side < 2; side++) {
        sharesBackward(rule, side, rows, spare);
      }
    }
  }

  private void poolMagnitudes(int rule, int side) {
    int width = layout.width;
    int block = layout.magnitudePool(rule, side);
    for (int i = 0; i < layout.count(rule); i++) {
      int increment = layout.increment(layout.firstInstantiation(rule) + i, side);
      for (int j = 0; j < width; j++) {
        space.tape[block + i * width + j] = Math.abs(space.tape[increment + j]);
      }
    }
    // Only what the pool leaves in its block is used.
    float beta = space.beta(space.code[layout.record(rule)]);
    pooling.pool(space.tape, block, layout.count(rule), width, beta, space.scratch(width), 0);
  }

  private void weigh(int out) {
    int width = layout.width;
    if (weights.length < layout.instantiations * width || weightSums.length < width) {
      weights = new float[2 * layout.instantiations * width];
      weightSums = new float[width];
      inverseSums = new float[width];
    }
    Arrays.fill(weightSums, 0);
    Arrays.fill(inverseSums, 0);
    for (int rule = 0; rule < layout.rules(); rule++) {
      for (int m = 0; m < layout.count(rule); m++) {
        int row = (layout.firstInstantiation(rule) + m) * width;
        for (int j = 0; j < layout.dimension; j++) {
          weights[row + j] = Math.abs(space.values[out + width + j] - space.values[out + j]);
        }
        addShare(rule, m, 0, row);
        addShare(rule, m, 1, row);
        for (int j = 0; j < layout.dimension; j++) {
          weightSums[j] += weights[row + j];
        }
      }
    }
    for (int i = 0; i < layout.instantiations; i++) {
      int rate = layout.rate(i);
      for (int j = 0; j < layout.dimension; j++) {
        inverseSums[j] += (weightSums[j] == 0 ? 1 : weights[i * width + j]) / space.tape[rate + j];
      }
    }
  }

  /** With the pool's own terms, {@code share_m = root * power_m * |X_m|}. */
  private void addShare(int rule, int m, int side, int row) {
    float[] tape = space.tape;
    int width = layout.width;
    int count = layout.count(rule);
    int increment = layout.increment(layout.firstInstantiation(rule) + m, side);
    if (count == 1) {
      for (int j = 0; j < layout.dimension; j++) {
        weights[row + j] += Math.abs(tape[increment + j]);
      }
      return;
    }
    int block = layout.magnitudePool(rule, side);
    int power = Pooling.powers(block, count, width) + m * width;
    int root = Pooling.largest(block, count, width) + 3 * width;
    for (int j = 0; j < layout.dimension; j++) {
      weights[row + j] += tape[root + j] * tape[power + j] * Math.abs(tape[increment + j]);
    }
  }

  private void sharesBackward(int rule, int side, int rows, int spare) {
    int width = layout.width;
    int first = layout.firstInstantiation(rule);
    int count = layout.count(rule);
    if (count == 1) {
      System.arraycopy(weights, first * width, space.scratch, spare, width);
    } else {
      pooledSharesBackward(rule, side, spare);
    }
    for (int m = 0; m < count; m++) {
      int increment = layout.increment(first + m, side);
      int target = rows + (3 * (first + m) + side) * width;
      for (int j = 0; j < layout.dimension; j++) {
        space.scratch[target + j] +=
            space.scratch[spare + m * width + j] * sign(space.tape[increment + j]);
      }
    }
  }

  /** Writes the gradient of each magnitude to {@code scratch[spare]}, and adds to that of beta. */
  private void pooledSharesBackward(int rule, int side, int spare) {
    float[] tape = space.tape;
    int width = layout.width;
    int count = layout.count(rule);
    int block = layout.magnitudePool(rule, side);
    int logs = Pooling.logs(block, count, width);
    int powers = Pooling.powers(block, count, width);
    int top = Pooling.largest(block, count, width);
    int upstream = layout.firstInstantiation(rule) * width;
    int betaScalar = space.code[layout.record(rule)];
    float beta = space.beta(betaScalar);
    float betaGradient = 0;
    for (int j = 0; j < layout.dimension; j++) {
      float sum = tape[top + width + j];
      float root = tape[top + 3 * width + j];
      float mean = 0;
      for (int at = j; at < count * width && sum != 0; at += width) {
        mean += weights[upstream + at] * tape[powers + at] * tape[block + at] / sum;
      }
      // The mean is the pool's gradient; each part adds beta times its departure from the mean.
      float slope = -mean * sum * tape[top + 2 * width + j] / (beta * beta);
      for (int at = j; at < count * width; at += width) {
        float departure = weights[upstream + at] - mean;
        space.scratch[spare + at] = root * tape[powers + at] * (mean + beta * departure);
        slope += tape[powers + at] * tape[block + at] * tape[logs + at] * (mean / beta + departure);
      }
      betaGradient += tape[top + j] * root * slope;
    }
    space.addToBeta(betaScalar, betaGradient);
  }

  private static float sign(float x) {
    return x == 0 ? 0 : Math.copySign(1, x);
  }
}
