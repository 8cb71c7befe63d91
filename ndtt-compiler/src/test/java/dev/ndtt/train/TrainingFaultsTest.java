package dev.ndtt.train;

import static dev.ndtt.train.Examples.model;
import static dev.ndtt.train.Examples.visits;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.cli.Main;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.store.Safetensors.Contents;
import dev.ndtt.internal.store.Safetensors.Entry;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingFaultsTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static String refusal(Trainer trainer, EventLog log) {
    return assertThrows(NdttException.class, () -> trainer.train(log)).getMessage();
  }

  private static void assertSays(String message, String... words) {
    for (String word : words) {
      assertTrue(message.contains(word), word + " is not in: " + message);
    }
  }

  @Test
  void aLossThatIsNotFiniteNamesItsRowAndLeavesTheOldWeights() throws IOException {
    Path out = folder.resolve("weights");
    Model trained = Trainer.of(model()).epochs(1).output(out).train(visits(1, 2, 5)).model();
    byte[] before = Files.readAllBytes(out);
    Sequence stray =
        Sequence.builder("odd").add(1, "visit(ann,ritz)").add(1e300, "visit(bo,ritz)").build();
    String message = refusal(Trainer.of(trained).output(out), EventLog.of(List.of(stray)));
    assertSays(message, "sequence odd", "visit(bo,ritz)", "stray time");
    assertArrayEquals(before, Files.readAllBytes(out));
  }

  @Test
  void aGradientThatIsNotFiniteNamesItsRuleAndMovesNoWeight() {
    // The state is 0, so the score is too, but its derivative is ten times the largest float.
    Map<String, Entry> steep =
        Map.of(
            "start", new Entry(List.of(1, 1), new float[] {0}),
            "rate", new Entry(List.of(1, 2), new float[] {0, 3e38f}));
    Path file = folder.resolve("steep");
    Safetensors.write(file, new Contents(steep, Map.of()));
    String program = ":- embed(state, 1). :- event(go).\nstate :: start.\ngo :- state :: rate.";
    Model model =
        Model.builder(Compiler.load(program)).weights(file).warnings(warnings::add).build();
    EventLog log = EventLog.of(List.of(Sequence.builder("s").add(100, "go").build()));

    Trainer.of(model).epochs(3).output(file).train(log);
    assertSays(String.join("\n", warnings), "program.ndtt:2", "start", "skipped");
    Map<String, Entry> after = Safetensors.read(file).tensors();
    steep.forEach((name, entry) -> assertArrayEquals(entry.values(), after.get(name).values()));

    assertSays(refusal(Trainer.of(model).epochs(100), log), "program.ndtt:2", "--lr");
  }

  @Test
  void anUnwritableOutputIsFoundBeforeTheFirstStep() throws IOException {
    Progress never =
        new Progress() {
          @Override
          public void step(int epoch, int epochs, long eventsDone, long events) {
            fail("training began");
          }
        };
    Files.createDirectory(folder.resolve("blocked.checkpoint"));
    Path underAFile = Files.createFile(folder.resolve("file")).resolve("weights");
    for (Path out : List.of(folder, underAFile, folder.resolve("blocked"))) {
      String message = refusal(Trainer.of(model()).progress(never).output(out), visits(1, 2, 5));
      assertSays(message, out.toString(), "cannot be written");
    }
  }

  @Test
  void aLogWithNothingToScoreIsRefused() {
    Trainer late = Trainer.of(model()).scoring(Scoring.DEFAULT.from(1e6));
    assertSays(refusal(late, visits(1, 2, 5)), "the training data has no event", "--from");
  }

  @Test
  void strayAndInstantEventsDrawOneWarningEach() {
    Sequence.Builder rows = Sequence.builder("s").add(0, "visit(ann,ritz)");
    for (int time = 1; time <= 3; time++) {
      rows.add(time, "visit(bo,ritz)").add(time, "visit(cy,ritz)").add(time + 0.5, "visti(a,b)");
    }
    EventLog log = EventLog.of(List.of(rows.build()));
    Trainer.of(Examples.builder(warnings::add).build()).epochs(2).train(log);
    assertEquals(3, warnings.size(), warnings::toString);
    assertSays(warnings.get(0), "visti/2", "3 rows", "did you mean visit/2?");
    assertSays(warnings.get(1), "1 scored event at the very start", "no maximum");
    assertSays(warnings.get(2), "3 scored events at the same time", "--ties together");
  }

  @Test
  void runningOutOfMemorySaysWhatToChange() throws IOException, InterruptedException {
    Path program = Files.writeString(folder.resolve("visits.ndtt"), Examples.VISITS);
    Path data = folder.resolve("visits.jsonl");
    try (Writer rows = Files.newBufferedWriter(data)) {
      visits(1, 4, 20).write(rows);
    }
    Path out = folder.resolve("weights");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx64m", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("train", program.toString(), "--data", data.toString()));
    command.addAll(List.of("--out", out.toString(), "--integral", "mc:1000000", "--threads", "2"));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(1, process.waitFor(), printed);
    assertSays(printed, "error: out of memory", "JAVA_OPTS=-Xmx", "--window", "--integral");
    assertFalse(printed.contains("\tat ") || Files.exists(out), printed);
  }
}
