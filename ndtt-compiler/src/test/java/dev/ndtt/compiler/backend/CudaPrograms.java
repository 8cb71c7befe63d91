package dev.ndtt.compiler.backend;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compilation;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.emit.cuda.Nvcc;
import dev.ndtt.internal.cuda.Simulator;
import dev.ndtt.spi.CompiledProgram;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Gives tests nvcc, and the sample program with its kernels. */
public final class CudaPrograms {
  private static final Map<Boolean, CompiledProgram> SAMPLES = new ConcurrentHashMap<>();

  private CudaPrograms() {}

  /** Compiles {@link SampleGraph#program}, without kernels. */
  static Compilation compile(boolean discrete) {
    return Compiler.compile(
        new SourceFile("sample.ndtt", SampleGraph.program(discrete)), Overrides.NONE);
  }

  /** Returns that program with its kernels, which are compiled once for all tests. */
  static CompiledProgram sample(boolean discrete) {
    nvcc();
    return SAMPLES.computeIfAbsent(discrete, key -> compile(key).withCuda().load());
  }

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
