package dev.ndtt.internal.simd;

/** {@link Cells} in plain Java. */
final class PlainCells implements Cells {
  @Override
  public void drift(
      Drifts drifts, int width, float[] values, float[] out, float[] tape, int fades) {
    for (int r = 0, fade = fades; r < drifts.count; r++, fade += width) {
      int cell = drifts.cells[r];
      for (int j = 0; j < width; j++) {
        float target = values[cell + width + j];
        tape[fade + j] = (float) Math.exp(-values[cell + 2 * width + j] * drifts.elapsed[r]);
        out[drifts.results[r] + j] += target + (values[cell + j] - target) * tape[fade + j];
      }
    }
  }

  @Override
  public void driftBackward(
      Drifts drifts,
      int width,
      float[] values,
      float[] gradients,
      float[] upstream,
      float[] tape,
      int fades) {
    for (int r = 0, fade = fades; r < drifts.count; r++, fade += width) {
      int cell = drifts.cells[r];
      for (int j = 0; j < width; j++) {
        float whole = upstream[drifts.results[r] + j];
        float faded = whole * tape[fade + j];
        float gap = values[cell + width + j] - values[cell + j];
        gradients[cell + j] += faded;
        gradients[cell + width + j] += whole - faded;
        gradients[cell + 2 * width + j] += faded * gap * drifts.elapsed[r];
      }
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
