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
import org.jspecify.annotations.Nullable;

/** Loads JCuda's native library, and through it the NVIDIA driver. */
final class NativeLibrary {
  private static boolean unpacked;

  /** The JVM tells why a class cannot be initialised only the first time. */
  private static @Nullable String failure;

  private NativeLibrary() {}

  /** Loads both, and returns the status of {@code cuInit}. */
  static synchronized int initialise() {
    if (!unpacked) {
      unpack(LibUtils.createPlatformLibraryName("JCudaDriver-" + JCudaVersion.get()));
      unpacked = true;
    }
    if (failure == null) {
      try {
        return JCudaDriver.cuInit(0);
      } catch (LinkageError e) {
        failure = explain(String.valueOf(e.getMessage()));
        throw new NdttException(failure, e);
      }
    }
    throw new NdttException(failure);
  }

  /** JCuda's report is two stack traces, of which the last has the system loader's own words. */
  static String explain(String report) {
    String reason =
        report
            .lines()
            .filter(line -> line.startsWith("java."))
            .reduce((earlier, later) -> later)
            .map(line -> line.substring(line.indexOf(' ') + 1))
            .orElse(report);
    if (reason.contains("libcuda.so") || reason.contains("dependent libraries")) {
      return "CUDA is not available: no NVIDIA driver could be loaded (libcuda.so.1, or nvcuda.dll"
          + " on Windows); install one, or use --device cpu";
    }
    return "CUDA is not available: JCuda's native library could not be loaded ("
        + reason
        + "); if programs may not run from that folder, choose another with -Djava.io.tmpdir;"
        + " or use --device cpu";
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
