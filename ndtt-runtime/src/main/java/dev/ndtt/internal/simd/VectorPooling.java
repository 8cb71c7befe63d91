package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.MAGNITUDE;
import static dev.ndtt.internal.simd.VectorMath.all;
import static dev.ndtt.internal.simd.VectorMath.exp;
import static dev.ndtt.internal.simd.VectorMath.falling;
import static dev.ndtt.internal.simd.VectorMath.load;
import static dev.ndtt.internal.simd.VectorMath.logOfMagnitude;
import static dev.ndtt.internal.simd.VectorMath.sumOfLanes;
import static dev.ndtt.internal.simd.VectorMath.zeroWhereZero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Pooling} on the Vector API. */
final class VectorPooling implements Pooling {
  @Override
  public void pool(float[] tape, int block, int count, int width, float beta, float[] out, int to) {
    int inputs = count * width;
    int top = Pooling.largest(block, count, width);
    divideByLargest(tape, block, inputs, width);
    logs(tape, block, inputs);
    powers(tape, block, inputs, beta - 1);
    sums(tape, block, inputs, width);
    logs(tape, top + width, width);
    roots(tape, top, width, 1 / beta - 1, out, to);
  }

  @Override
  public float poolBackward(
      float[] tape,
      int block,
      int count,
      int width,
      float beta,
      float[] upstream,
      int from,
      float[] scratch,
      int to) {
    int inputs = count * width;
    int top = Pooling.largest(block, count, width);
    FloatVector betaGradient = all(0);
    for (int j = 0; j < width; j += LANES) {
      FloatVector scaled = load(upstream, from + j).mul(load(tape, top + 3 * width + j));
      FloatVector slope =
          load(tape, top + width + j).mul(load(tape, top + 2 * width + j)).mul(all(-1 / beta));
      for (int at = j; at < inputs; at += width) {
        FloatVector power = load(tape, block + 2 * inputs + at);
        scaled.mul(power).intoArray(scratch, to + at);
        slope = power.mul(load(tape, block + at)).fma(load(tape, block + inputs + at), slope);
      }
      betaGradient = scaled.mul(load(tape, top + j)).fma(slope, betaGradient);
    }
    return sumOfLanes(betaGradient) / beta;
  }

  private static void divideByLargest(float[] tape, int block, int inputs, int width) {
    for (int j = 0; j < width; j += LANES) {
      IntVector bits = all(Float.MIN_NORMAL).reinterpretAsInts();
      for (int at = block + j; at < block + inputs; at += width) {
        bits = bits.max(load(tape, at).reinterpretAsInts().and(MAGNITUDE));
      }
      FloatVector largest = bits.reinterpretAsFloats();
      largest.intoArray(tape, block + 3 * inputs + j);
      for (int at = block + j; at < block + inputs; at += width) {
        load(tape, at).div(largest).intoArray(tape, at);
      }
    }
  }

  /** Writes the logs of a stretch just after it. */
  private static void logs(float[] tape, int from, int length) {
    for (int at = from; at < from + length; at += LANES) {
      logOfMagnitude(load(tape, at)).intoArray(tape, at + length);
    }
  }

  private static void powers(float[] tape, int block, int inputs, float exponent) {
    for (int at = block; at < block + inputs; at += LANES) {
      FloatVector power = exp(falling(load(tape, at + inputs).mul(all(exponent))));
      zeroWhereZero(power, load(tape, at)).intoArray(tape, at + 2 * inputs);
    }
  }

  private static void sums(float[] tape, int block, int inputs, int width) {
    for (int j = 0; j < width; j += LANES) {
      FloatVector sum = all(0);
      for (int at = block + j; at < block + inputs; at += width) {
        // Not fused, so that opposite terms cancel exactly.
        sum = load(tape, at).mul(load(tape, at + 2 * inputs)).add(sum);
      }
      sum.intoArray(tape, block + 3 * inputs + width + j);
    }
  }

  private static void roots(float[] tape, int top, int width, float exponent, float[] out, int to) {
    for (int j = 0; j < width; j += LANES) {
      FloatVector sum = load(tape, top + width + j);
      FloatVector root =
          zeroWhereZero(exp(load(tape, top + 2 * width + j).mul(all(exponent))), sum);
      root.intoArray(tape, top + 3 * width + j);
      sum.mul(root).fma(load(tape, top + j), load(out, to + j)).intoArray(out, to + j);
    }
  }
}
