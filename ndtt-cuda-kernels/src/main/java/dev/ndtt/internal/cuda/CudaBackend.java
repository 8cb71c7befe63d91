package dev.ndtt.internal.cuda;

import dev.ndtt.NdttException;
import dev.ndtt.internal.backend.Backend;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.cuda.driver.Gpu;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.spi.CompiledProgram;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Runs a program's own kernels on an NVIDIA GPU. */
public final class CudaBackend implements Backend {
  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public Device open(CompiledProgram program, Schema schema) {
    try {
      Gpu.requireDriver();
    } catch (NoClassDefFoundError e) {
      throw new NdttException(
          "CUDA is not available: JCuda is not on the class path; depend on"
              + " dev.ndtt:ndtt-cuda-kernels with all its dependencies, or use --device cpu",
          e);
    }
    try (InputStream ptx = program.open(CompiledProgram.PTX)) {
      return new CudaDevice(new String(ptx.readAllBytes(), StandardCharsets.UTF_8));
    } catch (FileNotFoundException e) {
      throw new NdttException(
          schema.sourceName()
              + " was compiled without CUDA kernels: compile it with ndtt-compile --cuda, or with"
              + " <cuda>true</cuda> in the Maven plugin; or use --device cpu",
          e);
    } catch (IOException e) {
      throw IoFaults.reading("the CUDA kernels of " + schema.sourceName(), e);
    }
  }
}
