package dev.ndtt.compiler.cli;

import static dev.ndtt.compiler.cli.Outcome.ndtt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompileCommandTest {
  private static final Path CASE = EvalCommandTest.CASES.resolve("core-possession");
  private static final Path PROGRAM = CASE.resolve("program.ndtt");
  private static final String WEIGHTS = "--weights=" + CASE.resolve("weights.safetensors");
  private static final String FACTS = "--facts=" + CASE.resolve("facts.ndtt");
  private static final String DATA = "--data=" + CASE.resolve("events.jsonl");

  @TempDir Path folder;

  @Test
  void writesSourcesThatDoNotShowWhereTheProgramWas() throws IOException {
    ndtt("compile", PROGRAM, "-d", folder, "--package", "com.example", "--explain")
        .succeeds()
        .says("com.example.Program")
        .prints("has_ball");
    Path generated = folder.resolve("com/example/program_rules");
    for (String file : List.of("GeneratedProgram.java", "schema.json")) {
      assertFalse(Files.readString(generated.resolve(file)).contains("core-possession"));
    }
  }

  @Test
  void aJarScoresAsItsParts() {
    Path jar = folder.resolve("model.jar");
    ndtt("compile", PROGRAM, "--jar", jar, WEIGHTS, FACTS).succeeds();
    String expected = ndtt("eval", PROGRAM, WEIGHTS, FACTS, DATA).succeeds().out();
    assertEquals(expected, ndtt("eval", jar, DATA).succeeds().out());
    ndtt("train", jar, DATA, "--epochs=1", "--out", folder.resolve("new")).succeeds();
  }

  @Test
  void aJarOfSeveralProgramsNeedsANameAndWeights() throws IOException {
    Path jar = folder.resolve("models.jar");
    Path bell = Files.writeString(folder.resolve("bell.ndtt"), ":- event(ring). ring.");
    ndtt("compile", PROGRAM, bell, "--jar", jar).succeeds();
    ndtt("check", jar).fails(1, "#Bell");
    ndtt("eval", jar + "#Program", FACTS, DATA).fails(2, "holds no weights");
    assertEquals(
        27, ndtt("eval", jar + "#Program", WEIGHTS, FACTS, DATA, "--json").number("events"));
    ndtt("compile", bell, bell, "-d", folder).fails(2, "the same Java name");
  }

  @Test
  void weightsThatDoNotFitAreNotPacked() {
    Path jar = folder.resolve("model.jar");
    ndtt("compile", PROGRAM, "--jar", jar, WEIGHTS, "--dim", 17).fails(1, "weights.safetensors");
    assertFalse(Files.exists(jar));
  }

  @Test
  void showsTheMistakesOfAllProgramsAndWritesNothing() throws IOException {
    Path one = Files.writeString(folder.resolve("one.ndtt"), "p(X).");
    Path two = Files.writeString(folder.resolve("two.ndtt"), "q(Y).");
    Path out = folder.resolve("out");
    ndtt("compile", PROGRAM, one, two, "-d", out).fails(1, "one.ndtt:1:3", "two.ndtt:1:3");
    assertTrue(Files.notExists(out));
  }

  @Test
  void aJarIsNotOverwrittenWhenOneOfItsProgramsIsNamed() throws IOException {
    Path jar = folder.resolve("model.jar");
    ndtt("compile", PROGRAM, "--jar", jar, FACTS).succeeds();
    byte[] before = Files.readAllBytes(jar);
    ndtt("train", jar + "#Program", DATA, "--epochs=1", "--out", jar).fails(2, "would overwrite");
    assertArrayEquals(before, Files.readAllBytes(jar));
  }

  @Test
  void leavesNoFileOfAnEarlierVersionAndAllOfTheUsers() throws IOException {
    Path bell = Files.writeString(folder.resolve("bell.ndtt"), "awake <- init. ring :- awake.");
    Path rules = folder.resolve("bell_rules");
    ndtt("compile", bell, "-d", folder).succeeds();
    assertTrue(Files.exists(rules.resolve("AwakeTable.java")));
    for (String file : List.of("kernels.cu", "kernels.ptx", "Mine.java", "weights.safetensors")) {
      Files.writeString(rules.resolve(file), "");
    }
    Files.writeString(bell, "ring.");
    ndtt("compile", bell, "-d", folder).succeeds();
    try (Stream<Path> files = Files.list(rules)) {
      assertEquals(
          List.of(
              "GeneratedProgram.java",
              "Mine.java",
              "Rules.java",
              "program.ndtt",
              "schema.json",
              "weights.safetensors"),
          files.map(file -> rules.relativize(file).toString()).sorted().toList());
    }
  }
}
