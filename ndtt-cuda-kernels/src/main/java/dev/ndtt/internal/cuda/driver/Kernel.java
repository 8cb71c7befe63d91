package dev.ndtt.internal.cuda.driver;

import jcuda.driver.CUfunction;
import jcuda.driver.JCudaDriver;

/** A kernel that is loaded on a device. */
public final class Kernel {
  private final Device device;
  private final CUfunction function;
  private final String launching;

  Kernel(Device device, CUfunction function, String name) {
    this.device = device;
    this.function = function;
    this.launching = "launch " + name;
  }

  /** Queues the kernel, unless there are no blocks. A fault inside it shows at a later call. */
  public void launch(int blocks, int threads, Arguments arguments) {
    if (blocks != 0) {
      device.call(
          launching,
          () ->
              JCudaDriver.cuLaunchKernel(
                  function, blocks, 1, 1, threads, 1, 1, 0, null, arguments.pointer(), null));
    }
  }
}
