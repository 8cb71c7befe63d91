package dev.ndtt.typed;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.testing.compile.JavaFileObjects;
import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compilation;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.ModelJar;
import dev.ndtt.compiler.ModelJarWriter;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.emit.java.ProgramName;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Facts;
import dev.ndtt.model.Model;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FacadeTest {
  @TempDir static Path folder;

  private static Path jar;
  private static Path weightless;

  @BeforeAll
  static void pack() throws IOException {
    SourceFile source =
        new SourceFile("match.ndtt", Files.readString(Clients.FOLDER.resolve("match.ndtt")));
    Compilation match =
        Compiler.compile(source, Overrides.NONE, new ProgramName("com.example", "Match"));
    Facts facts =
        Facts.of(
            Stream.of("ann", "bo", "cy", "di").map(p -> Atom.of("in_team", p, "blue")).toList());
    weightless = folder.resolve("weightless.jar");
    new ModelJarWriter().add(match, null, facts).write(weightless);
    Path weights = folder.resolve("match.safetensors");
    Model.builder(ModelJar.open(weightless)).seed(1).build().save(weights);
    jar = folder.resolve("match.jar");
    new ModelJarWriter().add(match, weights, facts).write(jar);
  }

  @Test
  void servesAnApplication() throws Exception {
    assertTrue(Clients.run(jar, folder) > 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          state.observe(1, new Match.Kickof("ann"))     | cannot find symbol
          state.observe(1, new Match.Pass("ann"))       | cannot be applied to given types
          state.observe(1, new Match.HasBall("ann"))    | cannot be converted to
          state.facts().hasBall("ann", "bo")            | no suitable method
          state.top(1, 1, Match.Pass.matching("ann"))   | cannot be applied to given types
          Match.inputs().player("ann")                  | cannot find symbol
          """)
  void aSlipIsACompileError(String statement, String error) {
    String client =
        "import com.example.Match; class Slip { void run(Match.State state) { %s; } }"
            .formatted(statement);
    var compiled = Clients.compile(jar, JavaFileObjects.forSourceString("Slip", client));
    assertThat(compiled).hadErrorContaining(error);
    assertEquals(1, compiled.errors().size());
  }

  @Test
  void refusesAJarWithNoWeightsAndAModelOfOtherRules() throws Exception {
    Model other = Model.builder(Compiler.load(":- event(ring). ring.")).build();
    try (URLClassLoader loader = Clients.loader(weightless)) {
      Class<?> match = loader.loadClass("com.example.Match");
      assertRefused("no weights were packed", () -> match.getMethod("load").invoke(null));
      assertRefused("other rules", () -> match.getMethod("of", Model.class).invoke(null, other));
    }
  }

  private static void assertRefused(String words, Executable call) {
    Throwable cause = assertThrows(InvocationTargetException.class, call).getCause();
    String message = assertInstanceOf(NdttException.class, cause).toString();
    assertTrue(message.contains(words), message);
  }
}
