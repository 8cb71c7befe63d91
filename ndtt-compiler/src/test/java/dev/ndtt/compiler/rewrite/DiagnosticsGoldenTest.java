package dev.ndtt.compiler.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.Diagnostic;
import dev.ndtt.compiler.diagnostic.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** After a change to a message, run with {@code -Dndtt.golden.refresh} and read the diff. */
class DiagnosticsGoldenTest {
  static List<Path> mistakes() {
    return Programs.list(Programs.RESOURCES.resolve("diagnostics")).stream()
        .filter(file -> file.toString().endsWith(".ndtt"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aProgramWithMistakesGetsItsMessages(Path program) throws IOException {
    String name = program.getFileName().toString();
    Analysis analysis =
        FrontEnd.analyze(new SourceFile(name, Programs.read(program)), Overrides.NONE);
    String messages = Programs.render(analysis) + "\n";
    Path golden = program.resolveSibling(name.replace(".ndtt", ".txt"));
    if (Boolean.getBoolean("ndtt.golden.refresh")) {
      Files.writeString(golden, messages);
    }
    assertEquals(Programs.read(golden).replace("\r\n", "\n"), messages);
    assertFalse(analysis.diagnostics().isEmpty());
    assertEquals(
        analysis.diagnostics().stream().anyMatch(Diagnostic::isError), analysis.schema() == null);
  }
}
