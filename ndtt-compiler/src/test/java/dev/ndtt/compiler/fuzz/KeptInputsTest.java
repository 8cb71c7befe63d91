package dev.ndtt.compiler.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives every fuzz target the seeds of {@code bin/fuzz} and all that fuzzing ever found. */
class KeptInputsTest {
  static List<Path> inputs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/fuzz"))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void noTargetFails(Path input) throws IOException {
    byte[] bytes = Files.readAllBytes(input);
    assertDoesNotThrow(() -> LogsFuzzer.fuzzerTestOneInput(bytes));
    assertDoesNotThrow(() -> SpellingsFuzzer.fuzzerTestOneInput(bytes));
    assertDoesNotThrow(() -> BinariesFuzzer.fuzzerTestOneInput(bytes));
    assertDoesNotThrow(() -> ProgramsFuzzer.fuzzerTestOneInput(bytes));
  }
}
