package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.MAGNITUDE;
import static dev.ndtt.internal.simd.VectorMath.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Pooling} on the Vector API. */
final class VectorPooling implements Pooling {
  @Override
  public void pool(float[] tape, int block, int count, int width, float beta, float[] out, int to) {
    int inputs = count * width;
    int top = Pooling.largest(block, count, width);
    divideByLargest(tape, block, inputs, width);
    powers(tape, block, inputs, beta - 1);
    sums(tape, block, inputs, width);
    powers(tape, top + width, width, 1 / beta - 1);
    for (int j = 0; j < width; j += LANES) {
      fromArray(SPECIES, tape, top + width + j)
          .mul(fromArray(SPECIES, tape, top + 3 * width + j))
          .fma(fromArray(SPECIES, tape, top + j), fromArray(SPECIES, out, to + j))
          .intoArray(out, to + j);
    }
  }

  @Override
  public float poolBackward(
      float[] tape, int block, int count, int width, float beta, float[] upstream, int from) {
    int inputs = count * width;
    int top = Pooling.largest(block, count, width);
    int logSums = top + 2 * width;
    FloatVector betaGradient = zero(SPECIES);
    for (int j = 0; j < width; j += LANES) {
      FloatVector scaled =
          fromArray(SPECIES, upstream, from + j).mul(fromArray(SPECIES, tape, top + 3 * width + j));
      FloatVector slope =
          fromArray(SPECIES, tape, top + width + j)
              .mul(fromArray(SPECIES, tape, logSums + j))
              .mul(-1 / beta);
      for (int at = j; at < inputs; at += width) {
        FloatVector power = fromArray(SPECIES, tape, block + 2 * inputs + at);
        slope =
            power
                .mul(fromArray(SPECIES, tape, block + at))
                .fma(fromArray(SPECIES, tape, block + inputs + at), slope);
        scaled.mul(power).intoArray(tape, block + at);
      }
      betaGradient = scaled.mul(fromArray(SPECIES, tape, top + j)).fma(slope, betaGradient);
    }
    betaGradient.intoArray(tape, top);
    return VectorMath.sumOfLanes(tape, top) / beta;
  }

  private static void divideByLargest(float[] tape, int block, int inputs, int width) {
    for (int j = 0; j < width; j += LANES) {
      IntVector bits = broadcast(SPECIES, Float.MIN_NORMAL).reinterpretAsInts();
      for (int at = block + j; at < block + inputs; at += width) {
        bits = bits.max(fromArray(SPECIES, tape, at).reinterpretAsInts().and(MAGNITUDE));
      }
      FloatVector largest = bits.reinterpretAsFloats();
      largest.intoArray(tape, block + 3 * inputs + j);
      for (int at = block + j; at < block + inputs; at += width) {
        fromArray(SPECIES, tape, at).div(largest).intoArray(tape, at);
      }
    }
  }

  /** After a stretch, writes the logs of its magnitudes, and then their powers, with 0 for 0. */
  private static void powers(float[] tape, int from, int length, float exponent) {
    int powers = from + 2 * length;
    VectorMath.logOfMagnitude(tape, from, from + length, length);
    VectorMath.exp(tape, from + length, powers, length, exponent);
    for (int i = 0; i < length; i += LANES) {
      fromArray(SPECIES, tape, from + i)
          .reinterpretAsInts()
          .and(MAGNITUDE)
          .neg()
          .lanewise(ASHR, 31)
          .and(fromArray(SPECIES, tape, powers + i).reinterpretAsInts())
          .reinterpretAsFloats()
          .intoArray(tape, powers + i);
    }
  }

  private static void sums(float[] tape, int block, int inputs, int width) {
    for (int j = 0; j < width; j += LANES) {
      FloatVector sum = zero(SPECIES);
      for (int at = block + j; at < block + inputs; at += width) {
        // Not fused, so that opposite terms cancel exactly.
        sum = fromArray(SPECIES, tape, at).mul(fromArray(SPECIES, tape, at + 2 * inputs)).add(sum);
      }
      sum.intoArray(tape, block + 3 * inputs + width + j);
    }
  }
}
