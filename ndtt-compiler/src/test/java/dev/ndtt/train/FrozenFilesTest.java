package dev.ndtt.train;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.model.Model;
import dev.ndtt.model.Score;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens the weights and a checkpoint of one run of the first release. Never write them again. If a
 * test here fails, users' files have stopped working.
 */
class FrozenFilesTest {
  private static final Path FROZEN = Path.of("src/test/resources/frozen/training-1");
  private static final Scoring EXACT = Scoring.DEFAULT.withMidpoints(4);
  private static final double EVENT_TERM = -81.946403;
  private static final double INTEGRAL = 26.944895;

  private final List<String> warnings = new ArrayList<>();

  @Test
  void theWeightsScoreAsTheyDidAndRememberHowToReadTheLog() throws IOException {
    Model model = builder().weights(FROZEN.resolve("weights.safetensors")).build();
    Score score = model.score(log(model), EXACT);
    assertEquals(24, score.events());
    assertEquals(EVENT_TERM, score.eventTerm(), 1e-3);
    assertEquals(INTEGRAL, score.integral(), 1e-3);
    assertEquals(List.of(), warnings.stream().filter(line -> line.startsWith("warning")).toList());
  }

  /** The run was stopped between two windows of its third epoch. */
  @Test
  void theCheckpointGoesOnToTheSameModel(@TempDir Path folder) throws IOException {
    EventLog log = log(builder().weights(FROZEN.resolve("weights.safetensors")).build());
    Files.copy(FROZEN.resolve("stopped.checkpoint"), folder.resolve("weights.checkpoint"));
    List<Integer> epochs = new ArrayList<>();
    Progress heard =
        new Progress() {
          @Override
          public void epoch(Epoch epoch) {
            epochs.add(epoch.number());
          }
        };
    Trainer trainer = trainer(builder().build(), log).output(folder.resolve("weights"));
    Score score = trainer.resume(true).progress(heard).train(log).model().score(log, EXACT);
    assertEquals(List.of(3, 4), epochs);
    assertEquals(EVENT_TERM - INTEGRAL, score.logLikelihood(), 0.01);
  }

  /** Leaves nothing to a default, as defaults may change. */
  static Trainer trainer(Model model, EventLog log) {
    Trainer trainer = Trainer.of(model).scoring(EXACT.withSampledTypes(100));
    return trainer.epochs(4).batch(2).window(5).learningRate(0.02).dev(log);
  }

  private Model.Builder builder() throws IOException {
    String program = Files.readString(FROZEN.resolve("visits.ndtt"));
    return Model.builder(Compiler.load(program)).warnings(warnings::add);
  }

  private EventLog log(Model trained) {
    LogFormat remembered = LogFormat.DEFAULT.over(LogFormat.fromMetadata(trained.notes()));
    return EventLog.read(FROZEN.resolve("visits.csv"), remembered, warnings::add);
  }
}
