package dev.ndtt.compiler.emit.cuda;

import dev.ndtt.NdttException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The device functions that ndtt-cuda-kernels holds as resources. */
final class DeviceLibrary {
  private static final String FOLDER = "/dev/ndtt/internal/cuda/device/";
  private static final Pattern INCLUDE = Pattern.compile("(?m)^#include \"([a-z]+\\.cuh)\"$");

  private DeviceLibrary() {}

  /** Returns them all as one text, which includes no other file. */
  static String text() {
    return INCLUDE
        .matcher(read("library.cuh"))
        .replaceAll(include -> Matcher.quoteReplacement(section(include.group(1))));
  }

  /** Returns the comment that heads a part of the source. */
  static String banner(String title) {
    return "// ======== " + title + " ========";
  }

  private static String section(String file) {
    return "\n" + banner(file) + "\n" + read(file).strip();
  }

  private static String read(String name) {
    try (InputStream in = DeviceLibrary.class.getResourceAsStream(FOLDER + name)) {
      if (in == null) {
        throw new NdttException(
            "CUDA kernels cannot be made: add dev.ndtt:ndtt-cuda-kernels to the class path");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
