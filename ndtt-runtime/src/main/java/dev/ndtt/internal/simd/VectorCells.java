package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.all;
import static dev.ndtt.internal.simd.VectorMath.exp;
import static dev.ndtt.internal.simd.VectorMath.falling;
import static dev.ndtt.internal.simd.VectorMath.load;

import jdk.incubator.vector.FloatVector;

/** {@link Cells} on the Vector API. */
final class VectorCells implements Cells {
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
    for (int j = 0; j < width; j += LANES) {
      FloatVector target = load(values, cell + width + j);
      FloatVector kept = exp(falling(load(values, cell + 2 * width + j).mul(all(elapsed))));
      kept.intoArray(tape, fade + j);
      FloatVector drifted = load(values, cell + j).sub(target).fma(kept, target);
      drifted.add(load(out, to + j)).intoArray(out, to + j);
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
    for (int j = 0; j < width; j += LANES) {
      int start = cell + j;
      int target = start + width;
      int decay = target + width;
      FloatVector whole = load(upstream, from + j);
      FloatVector faded = whole.mul(load(tape, fade + j));
      FloatVector slope = load(values, target).sub(load(values, start)).mul(all(elapsed));
      load(gradients, start).add(faded).intoArray(gradients, start);
      load(gradients, target).add(whole.sub(faded)).intoArray(gradients, target);
      faded.fma(slope, load(gradients, decay)).intoArray(gradients, decay);
    }
  }

  @Override
  public void increment(float[] tape, int gates, int old, int to, int width) {
    for (int j = 0; j < width; j += LANES) {
      FloatVector candidate = load(tape, gates + 2 * width + j).fma(all(2), all(-1));
      FloatVector written = load(tape, gates + width + j).mul(candidate);
      load(tape, gates + j).sub(all(1)).fma(load(tape, old + j), written).intoArray(tape, to + j);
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
    for (int j = 0; j < width; j += LANES) {
      FloatVector upstream = load(scratch, from + j);
      FloatVector forget = load(tape, gates + j);
      FloatVector input = load(tape, gates + width + j);
      FloatVector candidate = load(tape, gates + 2 * width + j);
      FloatVector lost = upstream.mul(all(1).sub(forget));
      FloatVector written = upstream.mul(input);
      lost.mul(forget).mul(load(tape, old + j)).intoArray(scratch, gatesTo + j);
      written
          .mul(all(1).sub(input))
          .mul(candidate.fma(all(2), all(-1)))
          .intoArray(scratch, gatesTo + width + j);
      written
          .mul(candidate)
          .mul(candidate.fma(all(-2), all(2)))
          .intoArray(scratch, gatesTo + 2 * width + j);
      load(scratch, oldTo + j).sub(lost).intoArray(scratch, oldTo + j);
    }
  }
}
