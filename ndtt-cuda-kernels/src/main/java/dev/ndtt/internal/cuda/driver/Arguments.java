package dev.ndtt.internal.cuda.driver;

import java.util.ArrayList;
import java.util.List;
import jcuda.Pointer;

/** The arguments of a launch, in the order of the kernel's parameters. */
public final class Arguments {
  private final List<Pointer> values = new ArrayList<>();

  /** Adds a pointer, or a struct of pointers. They hold until one of the buffers next grows. */
  public Arguments pointers(Buffer... buffers) {
    long[] addresses = new long[buffers.length];
    for (int i = 0; i < buffers.length; i++) {
      addresses[i] = buffers[i].address();
    }
    values.add(Pointer.to(addresses));
    return this;
  }

  /** Adds an {@code int}, or a struct of them. */
  public Arguments ints(int... fields) {
    values.add(Pointer.to(fields));
    return this;
  }

  /** Adds a {@code float}, or a struct of them. */
  public Arguments floats(float... fields) {
    values.add(Pointer.to(fields));
    return this;
  }

  Pointer pointer() {
    return Pointer.to(values.toArray(Pointer[]::new));
  }
}
