package dev.ndtt.internal.cpu;

import dev.ndtt.internal.backend.AdamStep;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.backend.Runner;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.simd.Elementwise;
import dev.ndtt.internal.simd.Kernels;
import java.util.List;

/** Runs graphs on the calling threads, straight on the tensors' own arrays. */
public final class CpuDevice implements Device {
  /** With its gradients and its tape, a head of this size stays in a second-level cache. */
  private static final int HEAD_FLOATS = 16 * 1024;

  private final Kernels kernels;
  private final Transposes transposes = new Transposes();
  private final CpuGradient sum = new CpuGradient();

  public CpuDevice(Kernels kernels) {
    this.kernels = kernels;
  }

  @Override
  public int headFloats() {
    return HEAD_FLOATS;
  }

  @Override
  public boolean wantsWholeBatches() {
    return false;
  }

  @Override
  public Runner newRunner() {
    return new CpuRunner(new Workspace(kernels), transposes);
  }

  @Override
  public Gradient newGradient() {
    return new CpuGradient();
  }

  @Override
  public double step(List<Gradient> gradients, AdamStep step) {
    Elementwise elementwise = kernels.elementwise();
    CpuGradient total = (CpuGradient) gradients.get(0);
    if (gradients.size() > 1) {
      total = sum;
      total.clear();
      for (Gradient gradient : gradients) {
        total.add((CpuGradient) gradient, elementwise);
      }
    }
    double norm = step.scale() * Math.sqrt(total.squaredNorm(elementwise));
    if (!Double.isFinite(norm)) {
      return norm;
    }
    for (Tensor tensor : total.tensors()) {
      Tensor.Moments moments = tensor.moments();
      moments.setSteps(moments.steps() + 1);
      elementwise.adam(
          tensor.values(),
          moments.first(),
          moments.second(),
          total.values(),
          total.offset(tensor),
          CpuGradient.length(tensor),
          new Elementwise.AdamRates(
              step.correctedRate(moments.steps()),
              step.clippedScale(norm),
              AdamStep.FIRST_DECAY,
              AdamStep.SECOND_DECAY,
              AdamStep.EPSILON));
      tensor.changed();
    }
    return norm;
  }

  @Override
  public void download() {
    // The tensors' own arrays are the only copy.
  }

  @Override
  public void close() {
    // The garbage collector frees all that this device holds.
  }
}
