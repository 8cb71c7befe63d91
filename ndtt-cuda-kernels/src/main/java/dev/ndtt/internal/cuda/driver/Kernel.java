package dev.ndtt.internal.cuda.driver;

import jcuda.driver.CUfunction;
import jcuda.driver.JCudaDriver;

/** A kernel that is loaded on a GPU. */
public final class Kernel {
  private final Gpu gpu;
  private final CUfunction function;
  private final String launching;

  Kernel(Gpu gpu, CUfunction function, String name) {
    this.gpu = gpu;
    this.function = function;
    this.launching = "launch " + name;
  }

  /** Queues the kernel, unless there are no blocks. A fault inside it shows at a later call. */
  public void launch(int blocks, int threads, Arguments arguments) {
    if (blocks != 0) {
      gpu.call(
          launching,
          () ->
              JCudaDriver.cuLaunchKernel(
                  function, blocks, 1, 1, threads, 1, 1, 0, null, arguments.pointer(), null));
    }
  }
}
