package dev.ndtt.internal.backend;

import dev.ndtt.internal.schema.Schema;
import dev.ndtt.spi.CompiledProgram;

/** A kind of device. Any but the CPU is found by {@link java.util.ServiceLoader}. */
public interface Backend {
  /** Returns the word by which {@code --device} asks for it. */
  String name();

  /**
   * Opens a device for one program and one set of weights.
   *
   * @throws dev.ndtt.NdttException if it cannot, saying what to do
   */
  Device open(CompiledProgram program, Schema schema);
}
