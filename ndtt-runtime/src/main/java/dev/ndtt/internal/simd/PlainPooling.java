package dev.ndtt.internal.simd;

/** {@link Pooling} in plain Java. */
final class PlainPooling implements Pooling {
  @Override
  public void pool(float[] tape, int block, int count, int width, float beta, float[] out, int to) {
    int logs = count * width;
    int top = Pooling.largest(block, count, width);
    for (int j = 0; j < width; j++) {
      float largest = Float.MIN_NORMAL;
      for (int at = block + j; at < block + logs; at += width) {
        largest = Math.max(largest, Math.abs(tape[at]));
      }
      float sum = 0;
      for (int at = block + j; at < block + logs; at += width) {
        tape[at] /= largest;
        tape[at + logs] = logOfMagnitude(tape[at]);
        tape[at + 2 * logs] = tape[at] == 0 ? 0 : (float) Math.exp((beta - 1) * tape[at + logs]);
        sum += tape[at + 2 * logs] * tape[at];
      }
      float logSum = logOfMagnitude(sum);
      float root = sum == 0 ? 0 : (float) Math.exp((1 / beta - 1) * logSum);
      tape[top + j] = largest;
      tape[top + width + j] = sum;
      tape[top + 2 * width + j] = logSum;
      tape[top + 3 * width + j] = root;
      out[to + j] += largest * (sum * root);
    }
  }

  @Override
  public float poolBackward(
      float[] tape, int block, int count, int width, float beta, float[] upstream, int from) {
    int logs = count * width;
    int top = Pooling.largest(block, count, width);
    float betaGradient = 0;
    for (int j = 0; j < width; j++) {
      float scaled = upstream[from + j] * tape[top + 3 * width + j];
      float slope = -tape[top + width + j] * tape[top + 2 * width + j] / beta;
      for (int at = j; at < logs; at += width) {
        float power = tape[block + 2 * logs + at];
        slope += power * tape[block + at] * tape[block + logs + at];
        tape[block + at] = scaled * power;
      }
      betaGradient += scaled * tape[top + j] * slope / beta;
    }
    return betaGradient;
  }

  private static float logOfMagnitude(float x) {
    return (float) Math.log(Math.max(Math.abs(x), Float.MIN_NORMAL));
  }
}
