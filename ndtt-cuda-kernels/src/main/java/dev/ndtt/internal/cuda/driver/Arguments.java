package dev.ndtt.internal.cuda.driver;

import java.util.ArrayList;
import java.util.List;
import jcuda.Pointer;

/**
 * The arguments of a launch, in the order of the kernel's parameters. A pointer holds until its
 * buffer next grows.
 */
public final class Arguments {
  private final List<Pointer> values = new ArrayList<>();

  /** Adds a pointer to each buffer. */
  public Arguments add(Buffer... buffers) {
    for (Buffer buffer : buffers) {
      struct(buffer);
    }
    return this;
  }

  public Arguments add(int number) {
    return struct(new int[] {number});
  }

  /** Adds one struct of pointers. */
  public Arguments struct(Buffer... buffers) {
    long[] addresses = new long[buffers.length];
    for (int i = 0; i < buffers.length; i++) {
      addresses[i] = buffers[i].address();
    }
    values.add(Pointer.to(addresses));
    return this;
  }

  /** Adds one struct of {@code int}s. */
  public Arguments struct(int[] fields) {
    values.add(Pointer.to(fields));
    return this;
  }

  /** Adds one struct of {@code float}s. */
  public Arguments struct(float... fields) {
    values.add(Pointer.to(fields));
    return this;
  }

  Pointer pointer() {
    return Pointer.to(values.toArray(Pointer[]::new));
  }
}
