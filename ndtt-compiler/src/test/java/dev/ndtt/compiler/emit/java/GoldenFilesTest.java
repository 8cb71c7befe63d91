package dev.ndtt.compiler.emit.java;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.compiler.Compilation;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After a change to the output, run with {@code -Dndtt.golden.refresh} and read the diff. */
class GoldenFilesTest {
  private static final Path GOLDEN = Path.of("src/test/resources/golden");

  @ParameterizedTest
  @ValueSource(strings = {"roads", "viewers"})
  void outputIsAsRecorded(String name) throws IOException {
    Compilation compilation = compile(GOLDEN.resolve(name + ".ndtt"));
    assertEquals(List.of(), compilation.messages());
    Map<String, String> actual = new TreeMap<>(Map.of("explanation.txt", compilation.explain()));
    compilation.sources().forEach((path, text) -> actual.put(path.replaceAll(".*/", ""), text));
    Path folder = GOLDEN.resolve(name);
    if (Boolean.getBoolean("ndtt.golden.refresh")) {
      refresh(folder, actual);
    }
    Map<String, String> expected = read(folder);
    assertEquals(expected.keySet(), actual.keySet());
    expected.forEach((file, text) -> assertEquals(text, actual.get(file), file));
    StrictJavac.assertSound(compilation.sources());
  }

  @Test
  void allConformanceProgramsCompileTogetherWithoutWarnings() throws IOException {
    Map<String, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/conformance"))) {
      for (Path file : files.filter(path -> path.endsWith("program.ndtt")).toList()) {
        String name = file.getParent().getFileName().toString();
        sources.putAll(compile(file, name).sources());
      }
    }
    StrictJavac.assertSound(sources);
  }

  private static Compilation compile(Path file) throws IOException {
    return compile(file, file.getFileName().toString());
  }

  private static Compilation compile(Path file, String name) throws IOException {
    return Compiler.compile(
        new SourceFile(name, Files.readString(file)),
        Overrides.NONE,
        ProgramName.forFile("com.example", name));
  }

  private static Map<String, String> read(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        texts.put(file.getFileName().toString(), Files.readString(file).replace("\r\n", "\n"));
      }
    }
    return texts;
  }

  private static void refresh(Path folder, Map<String, String> texts) throws IOException {
    for (String stale : read(Files.createDirectories(folder)).keySet()) {
      Files.delete(folder.resolve(stale));
    }
    for (Map.Entry<String, String> file : texts.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }
}
