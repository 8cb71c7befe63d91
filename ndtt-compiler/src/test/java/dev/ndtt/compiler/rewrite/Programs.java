package dev.ndtt.compiler.rewrite;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.Diagnostic;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.internal.schema.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the front end for tests. */
public final class Programs {
  /** The tests' files, from the module's folder. */
  public static final Path RESOURCES = Path.of("src", "test", "resources");

  private Programs() {}

  /** Analyses a text as it stands. */
  public static Analysis analyze(String text) {
    return FrontEnd.analyze(new SourceFile("test.ndtt", text), Overrides.NONE);
  }

  /** Returns the schema of a program that must have no error. */
  public static Schema schema(String text) {
    return schema(text, Overrides.NONE);
  }

  /** Returns the schema of a program that must have no error under these overrides. */
  public static Schema schema(String text, Overrides overrides) {
    Analysis analysis = FrontEnd.analyze(new SourceFile("test.ndtt", text), overrides);
    assertNotNull(analysis.schema(), () -> render(analysis));
    return analysis.schema();
  }

  /** Returns all the diagnostics as a terminal shows them. */
  public static String render(Analysis analysis) {
    return analysis.diagnostics().stream().map(Diagnostic::render).collect(joining("\n\n"));
  }

  /** Returns what a folder holds, sorted. */
  public static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a file's text. */
  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
