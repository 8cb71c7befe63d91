package dev.ndtt.internal.simd;

/** {@link Cells} in plain Java. */
final class PlainCells implements Cells {
  @Override
  public void drift(
      float[] values,
      int cell,
      int width,
      float elapsed,
      float[] out,
      int to,
      float[] tape,
      int fade) {
    for (int j = 0; j < width; j++) {
      float target = values[cell + width + j];
      tape[fade + j] = (float) Math.exp(-values[cell + 2 * width + j] * elapsed);
      out[to + j] += target + (values[cell + j] - target) * tape[fade + j];
    }
  }

  @Override
  public void driftBackward(
      float[] values,
      float[] gradients,
      int cell,
      int width,
      float elapsed,
      float[] upstream,
      int from,
      float[] tape,
      int fade) {
    for (int j = 0; j < width; j++) {
      float faded = upstream[from + j] * tape[fade + j];
      float gap = values[cell + width + j] - values[cell + j];
      gradients[cell + j] += faded;
      gradients[cell + width + j] += upstream[from + j] - faded;
      gradients[cell + 2 * width + j] += faded * gap * elapsed;
    }
  }

  @Override
  public void increment(float[] tape, int gates, int old, int to, int width) {
    for (int j = 0; j < width; j++) {
      float forget = tape[gates + j];
      float input = tape[gates + width + j];
      float candidate = tape[gates + 2 * width + j];
      tape[to + j] = (forget - 1) * tape[old + j] + input * (2 * candidate - 1);
    }
  }

  @Override
  public void incrementBackward(
      float[] tape,
      int gates,
      int old,
      float[] scratch,
      int from,
      int gatesTo,
      int oldTo,
      int width) {
    for (int j = 0; j < width; j++) {
      float upstream = scratch[from + j];
      float forget = tape[gates + j];
      float input = tape[gates + width + j];
      float candidate = tape[gates + 2 * width + j];
      scratch[gatesTo + j] = upstream * tape[old + j] * forget * (1 - forget);
      scratch[gatesTo + width + j] = upstream * (2 * candidate - 1) * input * (1 - input);
      scratch[gatesTo + 2 * width + j] = upstream * 2 * input * candidate * (1 - candidate);
      scratch[oldTo + j] += upstream * (forget - 1);
    }
  }
}
