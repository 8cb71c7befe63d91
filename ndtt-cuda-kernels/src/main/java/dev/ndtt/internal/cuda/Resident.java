package dev.ndtt.internal.cuda;

import dev.ndtt.internal.cuda.driver.Buffer;
import dev.ndtt.internal.cuda.plan.Plan;
import dev.ndtt.internal.graph.Tensor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * A tensor's place on the device, which is the same among weights, moments and gradients: some
 * whole lines of a warp's worth of floats.
 */
final class Resident {
  final Tensor tensor;
  final int firstLine;
  final int lines;

  /** The version of the tensor that was last copied, in either direction. */
  int version;

  boolean hasMoments;

  /** The optimiser steps that the device has taken since then. */
  int newSteps;

  Resident(Tensor tensor, int firstLine) {
    this.tensor = tensor;
    this.firstLine = firstLine;
    lines = (tensor.size() + Plan.WARP - 1) / Plan.WARP;
    version = tensor.version() - 1;
  }

  int offset() {
    return firstLine * Plan.WARP;
  }

  /** Copies an array of each tensor to its place, with one copy for each run of neighbours. */
  static void write(Buffer buffer, Collection<Resident> tensors, Function<Tensor, float[]> array) {
    for (Run run : runs(tensors)) {
      float[] floats = new float[run.lines() * Plan.WARP];
      for (Resident next : run.tensors()) {
        int at = next.offset() - run.offset();
        System.arraycopy(array.apply(next.tensor), 0, floats, at, next.tensor.size());
      }
      buffer.write(run.offset(), floats, 0, floats.length);
    }
  }

  /** The reverse of {@link #write}. */
  static void read(Buffer buffer, Collection<Resident> tensors, Function<Tensor, float[]> array) {
    for (Run run : runs(tensors)) {
      float[] floats = new float[run.lines() * Plan.WARP];
      buffer.read(run.offset(), floats, 0, floats.length);
      for (Resident next : run.tensors()) {
        int at = next.offset() - run.offset();
        System.arraycopy(floats, at, array.apply(next.tensor), 0, next.tensor.size());
      }
    }
  }

  /** Tensors that lie side by side. */
  record Run(List<Resident> tensors) {
    int firstLine() {
      return tensors.get(0).firstLine;
    }

    int offset() {
      return tensors.get(0).offset();
    }

    int lines() {
      Resident last = tensors.get(tensors.size() - 1);
      return last.firstLine + last.lines - firstLine();
    }
  }

  static List<Run> runs(Collection<Resident> tensors) {
    List<Run> runs = new ArrayList<>();
    int end = -1;
    for (Resident next : tensors.stream().sorted(Comparator.comparing(Resident::offset)).toList()) {
      if (next.firstLine != end) {
        runs.add(new Run(new ArrayList<>()));
      }
      runs.get(runs.size() - 1).tensors().add(next);
      end = next.firstLine + next.lines;
    }
    return runs;
  }
}
