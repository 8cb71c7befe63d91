package dev.ndtt.internal.cuda.driver;

import dev.ndtt.NdttException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/**
 * The first visible GPU, with one module of kernels. It owns its buffers, and frees them when it is
 * closed. Any thread may use it, one at a time.
 */
public final class Gpu implements AutoCloseable {
  /** The compute capability that the kernels are compiled for, as 10 * major + minor. */
  private static final int OLDEST_CAPABILITY = 75;

  private final CUdevice device = new CUdevice();
  private final CUcontext context = new CUcontext();
  private final CUmodule module = new CUmodule();
  private final List<Buffer> buffers = new ArrayList<>();
  private boolean closed;

  /** Opens the GPU and loads PTX on it. */
  public Gpu(String ptx) {
    requireDriver();
    Status.check(JCudaDriver.cuDeviceGet(device, 0), "open the GPU");
    requireCapability(
        attribute(CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR),
        attribute(CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR));
    Status.check(JCudaDriver.cuDevicePrimaryCtxRetain(context, device), "make a context");
    try {
      load(ptx);
    } catch (NdttException e) {
      releaseContext();
      throw e;
    }
  }

  /**
   * The driver compiles the PTX now, which can take seconds. JCuda would hold up the garbage
   * collector for as long if it were given an array, so no argument is on the heap.
   */
  private void load(String ptx) {
    byte[] text = (ptx + '\0').getBytes(StandardCharsets.UTF_8);
    Pointer image = Pointer.to(ByteBuffer.allocateDirect(text.length).put(0, text));
    Pointer noValues = Pointer.to(ByteBuffer.allocateDirect(Long.BYTES));
    call(
        "load the kernels",
        () -> JCudaDriver.cuModuleLoadDataEx(module, image, 0, new int[0], noValues));
  }

  /** Fails with a plain message unless this machine has a driver and a GPU. */
  public static void requireDriver() {
    Status.check(NativeLibrary.initialise(), "start the driver");
  }

  static void requireCapability(int major, int minor) {
    if (10 * major + minor < OLDEST_CAPABILITY) {
      throw new NdttException(
          "the GPU has compute capability "
              + (major + "." + minor)
              + ", and the kernels need 7.5; choose a newer one with CUDA_VISIBLE_DEVICES, or use"
              + " --device cpu");
    }
  }

  private int attribute(int which) {
    int[] value = new int[1];
    Status.check(JCudaDriver.cuDeviceGetAttribute(value, which, device), "describe the GPU");
    return value[0];
  }

  /** Returns the module's kernel of the given name. */
  public Kernel kernel(String name) {
    CUfunction function = new CUfunction();
    call("find the kernel " + name, () -> JCudaDriver.cuModuleGetFunction(function, module, name));
    return new Kernel(this, function, name);
  }

  /** Returns a buffer that has no room yet. */
  public Buffer newBuffer() {
    Buffer buffer = new Buffer(this);
    buffers.add(buffer);
    return buffer;
  }

  /** Waits for all that was queued, and reports any fault of a kernel. */
  void synchronise() {
    call("finish its kernels", JCudaDriver::cuCtxSynchronize);
  }

  /** Makes a driver call in this context, and leaves the thread's own context as it was. */
  void call(String doing, IntSupplier call) {
    if (closed) {
      throw new IllegalStateException("the CUDA device is closed");
    }
    Status.check(JCudaDriver.cuCtxPushCurrent(context), doing);
    int status = call.getAsInt();
    int popped = JCudaDriver.cuCtxPopCurrent(new CUcontext());
    Status.check(status == CUresult.CUDA_SUCCESS ? popped : status, doing);
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    try {
      synchronise();
      buffers.forEach(Buffer::free);
      call("unload the kernels", () -> JCudaDriver.cuModuleUnload(module));
    } finally {
      releaseContext();
    }
  }

  private void releaseContext() {
    closed = true;
    Status.check(JCudaDriver.cuDevicePrimaryCtxRelease(device), "release its context");
  }
}
