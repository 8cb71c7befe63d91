package dev.ndtt.internal.cuda;

import dev.ndtt.internal.cuda.driver.Arguments;
import dev.ndtt.internal.cuda.driver.Buffer;
import dev.ndtt.internal.cuda.driver.Gpu;
import dev.ndtt.internal.cuda.plan.Plan;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.graph.Tensor;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The device's copy of the tensors that graphs have used, and of the optimiser's state. */
final class Weights {
  private final Map<Tensor, Resident> residents = new LinkedHashMap<>();
  private final Buffer values;
  private final Buffer firstMoments;
  private final Buffer secondMoments;

  /** For each line, the optimiser steps that its tensor has taken. */
  private final Buffer steps;

  private int lines;
  private int linesWithValues;
  private int linesWithMoments;

  Weights(Gpu gpu) {
    values = gpu.newBuffer();
    firstMoments = gpu.newBuffer();
    secondMoments = gpu.newBuffer();
    steps = gpu.newBuffer();
  }

  Buffer values() {
    return values;
  }

  int lines() {
    return lines;
  }

  int offset(Tensor tensor) {
    return Objects.requireNonNull(residents.get(tensor)).offset();
  }

  /** Brings the tensors of these matrices up to date on the device, and returns them. */
  List<Resident> upload(List<Matrix> matrices) {
    Set<Resident> used = new LinkedHashSet<>();
    for (Matrix matrix : matrices) {
      used.add(residents.computeIfAbsent(matrix.tensor(), this::place));
    }
    uploadValues(used);
    return List.copyOf(used);
  }

  private Resident place(Tensor tensor) {
    Resident resident = new Resident(tensor, lines);
    lines += resident.lines;
    return resident;
  }

  private void uploadValues(Collection<Resident> tensors) {
    grow(values, linesWithValues, Plan.WARP);
    linesWithValues = lines;
    List<Resident> stale = tensors.stream().filter(r -> r.version != r.tensor.version()).toList();
    Resident.write(values, stale, Tensor::values);
    for (Resident resident : stale) {
      resident.version = resident.tensor.version();
      resident.hasMoments = false;
      resident.newSteps = 0;
    }
  }

  /** Readies tensors for one more step, and returns the kernel's {@code Optimised} argument. */
  Arguments beginStep(Collection<Resident> tensors) {
    uploadValues(tensors);
    grow(firstMoments, linesWithMoments, Plan.WARP);
    grow(secondMoments, linesWithMoments, Plan.WARP);
    grow(steps, linesWithMoments, 1);
    linesWithMoments = lines;
    List<Resident> stale = tensors.stream().filter(resident -> !resident.hasMoments).toList();
    Resident.write(firstMoments, stale, tensor -> tensor.moments().first());
    Resident.write(secondMoments, stale, tensor -> tensor.moments().second());
    Resident.runs(stale).forEach(this::uploadSteps);
    for (Resident resident : tensors) {
      resident.hasMoments = true;
      resident.newSteps++;
    }
    return new Arguments().struct(values, firstMoments, secondMoments, steps);
  }

  private void uploadSteps(Resident.Run run) {
    int[] counts = new int[run.lines()];
    for (Resident resident : run.tensors()) {
      int from = resident.firstLine - run.firstLine();
      Arrays.fill(counts, from, from + resident.lines, resident.tensor.moments().steps());
    }
    steps.write(run.firstLine(), counts, counts.length);
  }

  /** The new lines are cleared, so that the next move copies nothing uninitialised. */
  private void grow(Buffer buffer, long oldLines, int wordsPerLine) {
    buffer.reserve((long) lines * wordsPerLine, oldLines * wordsPerLine);
    buffer.fill(oldLines * wordsPerLine, (lines - oldLines) * wordsPerLine, 0);
  }

  /** Copies back each tensor that has taken a step, unless the host has changed it since. */
  void download() {
    List<Resident> ahead =
        residents.values().stream()
            .filter(r -> r.newSteps > 0 && r.version == r.tensor.version())
            .toList();
    Resident.read(values, ahead, Tensor::values);
    Resident.read(firstMoments, ahead, tensor -> tensor.moments().first());
    Resident.read(secondMoments, ahead, tensor -> tensor.moments().second());
    for (Resident resident : ahead) {
      Tensor tensor = resident.tensor;
      tensor.moments().setSteps(tensor.moments().steps() + resident.newSteps);
      tensor.changed();
      resident.version = tensor.version();
      resident.newSteps = 0;
    }
  }
}
