package dev.ndtt.internal.cuda.driver;

import dev.ndtt.NdttException;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/** Turns the status of a driver call into a message that says what to do. */
final class Status {
  private Status() {}

  /** Throws unless the call succeeded; {@code doing} completes "could not ...". */
  static void check(int status, String doing) {
    if (status != CUresult.CUDA_SUCCESS) {
      throw new NdttException(explain(status, doing));
    }
  }

  static String explain(int status, String doing) {
    return switch (status) {
      case CUresult.CUDA_ERROR_NO_DEVICE ->
          "CUDA is not available: the NVIDIA driver finds no GPU; check nvidia-smi and"
              + " CUDA_VISIBLE_DEVICES, or use --device cpu";
      case CUresult.CUDA_ERROR_STUB_LIBRARY ->
          "CUDA is not available: the library path leads to the CUDA toolkit's stub of the driver;"
              + " take its stubs folder off LD_LIBRARY_PATH, or use --device cpu";
      case CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH ->
          "CUDA is not available: the NVIDIA library and kernel module differ in version; restart"
              + " the machine to finish the driver's update, or use --device cpu";
      case CUresult.CUDA_ERROR_DEVICE_UNAVAILABLE ->
          "CUDA is not available: the GPU is reserved for another process; wait for that, choose"
              + " another GPU with CUDA_VISIBLE_DEVICES, or use --device cpu";
      case CUresult.CUDA_ERROR_JIT_COMPILER_NOT_FOUND ->
          "CUDA is not available: the NVIDIA driver lacks its PTX compiler"
              + " (libnvidia-ptxjitcompiler); install the whole driver, or use --device cpu";
      case CUresult.CUDA_ERROR_UNSUPPORTED_PTX_VERSION ->
          "the NVIDIA driver is too old for this model's kernels: update it, or compile the model"
              + " with the nvcc of CUDA "
              + driverVersion()
              + " or earlier";
      case CUresult.CUDA_ERROR_OUT_OF_MEMORY ->
          "the GPU is full: could not "
              + doing
              + "; use a smaller --batch, --window or --types, or stop what else runs on it";
      default -> "CUDA could not " + doing + ": " + driverWords(status);
    };
  }

  private static String driverVersion() {
    int[] version = new int[1];
    check(JCudaDriver.cuDriverGetVersion(version), "tell the driver's version");
    return version[0] / 1000 + "." + version[0] % 1000 / 10;
  }

  private static String driverWords(int status) {
    String[] words = new String[1];
    return JCudaDriver.cuGetErrorString(status, words) == CUresult.CUDA_SUCCESS
        ? words[0] + " (" + CUresult.stringFor(status) + ")"
        : "status " + status;
  }
}
