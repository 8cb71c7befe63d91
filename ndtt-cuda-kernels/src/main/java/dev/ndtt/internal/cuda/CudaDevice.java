package dev.ndtt.internal.cuda;

import dev.ndtt.NdttException;
import dev.ndtt.internal.backend.AdamStep;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.backend.Runner;
import dev.ndtt.internal.cuda.driver.Gpu;
import dev.ndtt.internal.cuda.plan.Routines;
import java.util.List;

/** A GPU with one program's kernels and one set of weights. Its runners take turns. */
final class CudaDevice implements Device {
  /** Each head costs a few launches, so it is as large as is safe on a small card: 128 MB. */
  private static final int HEAD_FLOATS = 1 << 25;

  private final Gpu gpu;
  private final Weights weights;
  private final CudaRunner runner;
  private final Optimiser optimiser;

  CudaDevice(String ptx) {
    Routines routines = new Routines(ptx);
    gpu = new Gpu(ptx);
    try {
      weights = new Weights(gpu);
      runner = new CudaRunner(gpu, routines, weights);
      optimiser = new Optimiser(gpu, weights);
    } catch (NdttException e) {
      gpu.close();
      throw e;
    }
  }

  @Override
  public int headFloats() {
    return HEAD_FLOATS;
  }

  @Override
  public boolean wantsWholeBatches() {
    return true;
  }

  @Override
  public Runner newRunner() {
    return runner;
  }

  @Override
  public Gradient newGradient() {
    synchronized (gpu) {
      return new CudaGradient(gpu);
    }
  }

  @Override
  public double step(List<Gradient> gradients, AdamStep step) {
    synchronized (gpu) {
      return optimiser.step(gradients.stream().map(CudaGradient.class::cast).toList(), step);
    }
  }

  @Override
  public void download() {
    synchronized (gpu) {
      weights.download();
    }
  }

  @Override
  public void close() {
    synchronized (gpu) {
      gpu.close();
    }
  }
}
