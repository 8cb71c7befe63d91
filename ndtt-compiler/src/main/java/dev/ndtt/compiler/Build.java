package dev.ndtt.compiler;

import dev.ndtt.spi.CompiledProgram;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Where the running compiler and runtime come from, and what tells one build from another. */
final class Build {
  private Build() {}

  /** Returns the jar or the folder that holds a class. */
  static Path location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a text that changes whenever the code of the compiler or the runtime does. */
  static String stamp() throws IOException {
    StringBuilder stamp = new StringBuilder();
    for (Path code : List.of(location(Build.class), location(CompiledProgram.class))) {
      stamp.append(stamp(code));
    }
    return stamp.toString();
  }

  /** A reproducible build gives every jar the same date, so a jar goes by its checksums. */
  static String stamp(Path code) throws IOException {
    StringBuilder stamp = new StringBuilder();
    if (Files.isDirectory(code)) {
      try (Stream<Path> walk = Files.walk(code)) {
        for (Path file : walk.sorted().toList()) {
          BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
          stamp.append(attributes.size()).append('@');
          stamp.append(attributes.lastModifiedTime().toMillis()).append(' ');
        }
      }
    } else {
      try (ZipFile jar = new ZipFile(code.toFile())) {
        jar.stream().forEach(entry -> stamp.append(entry.getCrc()).append(' '));
      }
    }
    return stamp.toString();
  }
}
