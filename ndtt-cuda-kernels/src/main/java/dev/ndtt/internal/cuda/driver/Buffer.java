package dev.ndtt.internal.cuda.driver;

import java.util.Objects;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** Device memory that can grow. Sizes and offsets count 4-byte words. */
public final class Buffer {
  private static final long WORD = 4;

  private final Gpu gpu;
  private Address address = new Address();
  private long capacity;

  Buffer(Gpu gpu) {
    this.gpu = gpu;
  }

  /** Makes room for so many words; if the buffer must move, only its first {@code kept} survive. */
  public void reserve(long words, long kept) {
    if (words <= capacity) {
      return;
    }
    long grown = Math.max(words, capacity + capacity / 2);
    if (kept == 0) {
      free();
    }
    Address moved = new Address();
    gpu.call(
        "allocate " + Math.max(1, (grown * WORD) >> 20) + " MiB",
        () -> JCudaDriver.cuMemAlloc(moved, grown * WORD));
    try {
      if (kept > 0) {
        gpu.call("move a buffer", () -> JCudaDriver.cuMemcpyDtoD(moved, address, kept * WORD));
      }
      free();
    } finally {
      address = moved;
      capacity = grown;
    }
  }

  /** Sets words to a value; 0 is also the {@code int} 0. */
  public void fill(long offset, long words, float value) {
    if (words > 0) {
      int bits = Float.floatToRawIntBits(value);
      gpu.call("fill a buffer", () -> JCudaDriver.cuMemsetD32(at(offset), bits, words));
    }
  }

  /** Copies the first {@code count} values to the device. */
  public void write(long offset, int[] values, int count) {
    Objects.checkFromToIndex(0, count, values.length);
    write(offset, Pointer.to(values), count);
  }

  /** Copies {@code values[from, from + count)} to the device. */
  public void write(long offset, float[] values, int from, int count) {
    Objects.checkFromIndexSize(from, count, values.length);
    write(offset, Pointer.to(values).withByteOffset(from * WORD), count);
  }

  private void write(long offset, Pointer source, long words) {
    if (words > 0) {
      gpu.call("copy to the GPU", () -> JCudaDriver.cuMemcpyHtoD(at(offset), source, words * WORD));
    }
  }

  /** Waits for the kernels, and fills {@code values[from, from + count)} from the device. */
  public void read(long offset, float[] values, int from, int count) {
    Objects.checkFromIndexSize(from, count, values.length);
    read(offset, Pointer.to(values).withByteOffset(from * WORD), count);
  }

  /** Waits for the kernels, and fills the array from the device, two words to a value. */
  public void read(long offset, double[] values) {
    read(offset, Pointer.to(values), 2L * values.length);
  }

  private void read(long offset, Pointer target, long words) {
    if (words > 0) {
      // JCuda holds up the garbage collector during a copy, so the copy must not do the waiting.
      gpu.synchronise();
      gpu.call(
          "copy from the GPU", () -> JCudaDriver.cuMemcpyDtoH(target, at(offset), words * WORD));
    }
  }

  long address() {
    return address.value();
  }

  private CUdeviceptr at(long offset) {
    return address.withByteOffset(offset * WORD);
  }

  void free() {
    if (capacity > 0) {
      Address freed = address;
      address = new Address();
      capacity = 0;
      // cuMemFree may wait for the work that still uses the memory, but need not.
      gpu.synchronise();
      gpu.call("free a buffer", () -> JCudaDriver.cuMemFree(freed));
    }
  }

  /** JCuda shows the number of a pointer only to subclasses. */
  private static final class Address extends CUdeviceptr {
    long value() {
      return getNativePointer();
    }
  }
}
