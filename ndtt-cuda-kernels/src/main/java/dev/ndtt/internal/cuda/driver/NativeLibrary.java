package dev.ndtt.internal.cuda.driver;

import dev.ndtt.NdttException;
import dev.ndtt.internal.store.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import jcuda.JCudaVersion;
import jcuda.LibUtils;
import jcuda.driver.JCudaDriver;

/** Loads JCuda's native library, and through it the NVIDIA driver. */
final class NativeLibrary {
  private NativeLibrary() {}

  /** Loads both, and returns the status of {@code cuInit}. */
  static synchronized int initialise() {
    unpack(LibUtils.createPlatformLibraryName("JCudaDriver-" + JCudaVersion.get()));
    try {
      return JCudaDriver.cuInit(0);
    } catch (LinkageError e) {
      throw new NdttException(
          "CUDA is not available: no NVIDIA driver could be loaded (libcuda.so.1, or nvcuda.dll on"
              + " Windows); install one, or use --device cpu",
          e);
    }
  }

  /**
   * JCuda would write its library straight to this file, and load whatever it finds there: a second
   * process that starts at the same moment would load half of it.
   */
  static void unpack(String library) {
    String name = LibUtils.createLibraryFileName(library);
    Path file = Path.of(System.getProperty("java.io.tmpdir"), name);
    try (InputStream packed = LibUtils.class.getResourceAsStream("/lib/" + name)) {
      if (packed == null) {
        throw new NdttException(
            "CUDA is not available: JCuda has no native library for "
                + System.getProperty("os.name")
                + " on "
                + System.getProperty("os.arch")
                + ", only for Linux and Windows on x86-64; use --device cpu");
      }
      byte[] bytes = packed.readAllBytes();
      if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
        AtomicFile.write(file, bytes);
      }
    } catch (IOException e) {
      throw new NdttException(
          file + ": cannot be read; choose another folder with -Djava.io.tmpdir", e);
    }
  }
}
