package dev.ndtt.compiler.backend;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.emit.cuda.Nvcc;
import dev.ndtt.internal.cuda.Simulator;

/** Gives tests nvcc. */
public final class CudaPrograms {
  private CudaPrograms() {}

  /** Returns nvcc, or skips the test, or fails it under {@code CI=true}. */
  public static Nvcc nvcc() {
    try {
      return Nvcc.find(System.getenv());
    } catch (NdttException missing) {
      Simulator.require(false, missing.getMessage());
      throw missing;
    }
  }
}
