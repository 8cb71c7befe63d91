package dev.ndtt.internal.simd;

import static dev.ndtt.internal.simd.VectorMath.LANES;
import static dev.ndtt.internal.simd.VectorMath.SPECIES;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link Cells} on the Vector API. A list is longer than a row, so its loop is the inner one. */
final class VectorCells implements Cells {
  @Override
  public void drift(
      Drifts drifts, int width, float[] values, float[] out, float[] tape, int fades) {
    exponents(drifts, width, values, tape, fades);
    VectorMath.exp(tape, fades, fades, drifts.count * width, -1);
    blend(drifts, width, values, out, tape, fades);
  }

  private static void exponents(Drifts drifts, int width, float[] values, float[] tape, int fades) {
    for (int j = 0; j < width; j += LANES) {
      for (int r = 0, fade = fades; r < drifts.count; r++, fade += width) {
        int decay = drifts.cells[r] + 2 * width;
        float elapsed = drifts.elapsed[r];
        fromArray(SPECIES, values, decay + j).mul(elapsed).intoArray(tape, fade + j);
      }
    }
  }

  private static void blend(
      Drifts drifts, int width, float[] values, float[] out, float[] tape, int fades) {
    for (int j = 0; j < width; j += LANES) {
      for (int r = 0, fade = fades; r < drifts.count; r++, fade += width) {
        int cell = drifts.cells[r];
        int to = drifts.results[r];
        FloatVector target = fromArray(SPECIES, values, cell + width + j);
        fromArray(SPECIES, values, cell + j)
            .sub(target)
            .fma(fromArray(SPECIES, tape, fade + j), target)
            .add(fromArray(SPECIES, out, to + j))
            .intoArray(out, to + j);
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
    for (int j = 0; j < width; j += LANES) {
      for (int r = 0, fade = fades; r < drifts.count; r++, fade += width) {
        int cell = drifts.cells[r];
        int from = drifts.results[r];
        float elapsed = drifts.elapsed[r];
        int start = cell + j;
        int target = start + width;
        int decay = target + width;
        FloatVector whole = fromArray(SPECIES, upstream, from + j);
        FloatVector faded = whole.mul(fromArray(SPECIES, tape, fade + j));
        FloatVector slope =
            fromArray(SPECIES, values, target).sub(fromArray(SPECIES, values, start)).mul(elapsed);
        fromArray(SPECIES, gradients, start).add(faded).intoArray(gradients, start);
        fromArray(SPECIES, gradients, target).add(whole.sub(faded)).intoArray(gradients, target);
        faded.fma(slope, fromArray(SPECIES, gradients, decay)).intoArray(gradients, decay);
      }
    }
  }

  @Override
  public void increment(float[] tape, int gates, int old, int to, int width) {
    for (int j = 0; j < width; j += LANES) {
      FloatVector candidate = fromArray(SPECIES, tape, gates + 2 * width + j).fma(2f, -1f);
      FloatVector written = fromArray(SPECIES, tape, gates + width + j).mul(candidate);
      fromArray(SPECIES, tape, gates + j)
          .sub(1)
          .fma(fromArray(SPECIES, tape, old + j), written)
          .intoArray(tape, to + j);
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
      FloatVector upstream = fromArray(SPECIES, scratch, from + j);
      FloatVector forget = fromArray(SPECIES, tape, gates + j);
      FloatVector input = fromArray(SPECIES, tape, gates + width + j);
      FloatVector candidate = fromArray(SPECIES, tape, gates + 2 * width + j);
      FloatVector lost = upstream.mul(forget.fma(-1f, 1f));
      FloatVector written = upstream.mul(input);
      lost.mul(forget).mul(fromArray(SPECIES, tape, old + j)).intoArray(scratch, gatesTo + j);
      written
          .mul(input.fma(-1f, 1f))
          .mul(candidate.fma(2f, -1f))
          .intoArray(scratch, gatesTo + width + j);
      written
          .mul(candidate)
          .mul(candidate.fma(-2f, 2f))
          .intoArray(scratch, gatesTo + 2 * width + j);
      fromArray(SPECIES, scratch, oldTo + j).sub(lost).intoArray(scratch, oldTo + j);
    }
  }
}
