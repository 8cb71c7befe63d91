package dev.ndtt.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.compiler.emit.java.JavaEmitter;
import dev.ndtt.compiler.emit.java.ProgramName;
import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.spi.CompiledProgram;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes a program's files under a source root, and deletes those of an earlier version: its joins
 * would no longer compile, and its kernels would be taken for the program's own.
 */
final class SourceFolder {
  private static final byte[] OPENING = ("// " + JavaEmitter.NOTICE).getBytes(UTF_8);
  private static final Set<String> KERNELS = Set.of(Compilation.CUDA_SOURCE, CompiledProgram.PTX);

  private SourceFolder() {}

  /** Takes the files by their paths under the root. A file that the user added stays. */
  static void write(Path root, ProgramName name, Map<String, byte[]> files) {
    Path rules = root.resolve(name.resourcePath(""));
    try {
      // Deleting comes first: where case is ignored, an old name may be that of a new file.
      if (Files.isDirectory(rules)) {
        deleteGeneratedExcept(rules, name, files.keySet());
      }
    } catch (IOException e) {
      throw IoFaults.writing(rules.toString(), e);
    }
    files.forEach((path, bytes) -> AtomicFile.write(root.resolve(path), bytes));
  }

  private static void deleteGeneratedExcept(Path rules, ProgramName name, Set<String> kept)
      throws IOException {
    try (Stream<Path> found = Files.list(rules)) {
      for (Path file : found.filter(Files::isRegularFile).toList()) {
        String own = rules.relativize(file).toString();
        if (!kept.contains(name.resourcePath(own))
            && (KERNELS.contains(own) || (own.endsWith(".java") && isGenerated(file)))) {
          Files.delete(file);
        }
      }
    }
  }

  private static boolean isGenerated(Path source) throws IOException {
    try (InputStream in = Files.newInputStream(source)) {
      return Arrays.equals(in.readNBytes(OPENING.length), OPENING);
    }
  }
}
