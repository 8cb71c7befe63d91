package dev.ndtt.compiler.backend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.cli.Main;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.cuda.Simulator;
import dev.ndtt.internal.cuda.Simulator.Counts;
import dev.ndtt.model.Model;
import dev.ndtt.model.Score;
import dev.ndtt.model.Scoring;
import dev.ndtt.train.Progress;
import dev.ndtt.train.Trained;
import dev.ndtt.train.Trainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trains and scores on the GPU as a user does. */
class CudaTrainingTest {
  private static final Scoring SCORING = Scoring.DEFAULT.withMonteCarlo(2).withThreads(2);

  private static Model model(boolean discrete, String device) {
    return Model.builder(CudaPrograms.sample(discrete)).device(device).warnings(line -> {}).build();
  }

  private static EventLog log(int sequences, int length, double shareOfPairs) {
    Random random = new Random(3);
    List<Sequence> all = new ArrayList<>();
    for (int number = 0; number < sequences; number++) {
      Sequence.Builder sequence = Sequence.builder("s" + number);
      for (int time = 1; time <= length; time++) {
        if (random.nextDouble() < shareOfPairs) {
          sequence.add(time, "pair(1,1)");
        } else {
          sequence.add(time, Atom.of("e"), List.of(Mark.of(Atom.of("g"), Atom.of("m"))), false);
        }
      }
      all.add(sequence.build());
    }
    return EventLog.of(all);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSameSeedTrainsTheSameModelAsOnTheCpu(boolean discrete) {
    Simulator.installUnlessOnGpu();
    EventLog log = log(7, 5, 0.3);
    Trained expected = train(model(discrete, "cpu"), log);
    Trained actual = train(model(discrete, "cuda"), log);
    assertEquals(expected.training(), actual.training(), 1e-4);
    Score onCpu = expected.model().score(log, SCORING);
    Score onGpu = actual.model().score(log, SCORING);
    assertEquals(onCpu.eventTerm(), onGpu.eventTerm(), 1e-4 * onCpu.events());
    assertEquals(onCpu.integral(), onGpu.integral(), 1e-4 * onCpu.events());
  }

  private static Trained train(Model model, EventLog log) {
    return Trainer.of(model).scoring(SCORING).epochs(2).batch(4).window(4).train(log);
  }

  @Test
  void launchesGrowWithTheLengthAndNotWithTheBatch() {
    Simulator.install();
    Counts small = minibatch(1, 3);
    Counts wide = minibatch(12, 3);
    assertEquals(small.launches(), wide.launches());
    assertTrue(wide.bytesIn() > small.bytesIn());
    assertTrue(minibatch(1, 9).launches() > small.launches());
    assertEquals(1, wide.copiesIn(), "the plan, and no weights");
    assertEquals(2, wide.copiesOut(), "the terms of the loss, and the gradient's norm");
  }

  /** Counts the second of two like minibatches; the first also sends the weights. */
  private static Counts minibatch(int sequences, int length) {
    List<Counts> readings = new ArrayList<>();
    Progress reader =
        new Progress() {
          @Override
          public void step(int epoch, int epochs, long eventsDone, long events) {
            readings.add(Simulator.counts());
          }
        };
    Trainer trainer = Trainer.of(model(false, "cuda")).scoring(SCORING).progress(reader);
    trainer.epochs(1).batch(sequences).train(log(2 * sequences, length, 0));
    assertEquals(2, readings.size());
    return readings.get(1).since(readings.get(0));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it hides the GPUs with env")
  void withNoGpuTheCommandSaysSoInOneLine(@TempDir Path folder) throws IOException {
    Path program = Files.writeString(folder.resolve("p.ndtt"), ":- event(e, 0). e.");
    Path data = Files.writeString(folder.resolve("d.csv"), "sequence,time,event\ns,1,e\ns,2,e\n");
    Simulator.Outcome outcome =
        Simulator.java(
            List.of("env", "CUDA_VISIBLE_DEVICES="),
            Main.class.getName(),
            "train",
            program.toString(),
            "--data=" + data,
            "--out=" + folder.resolve("w"),
            "--device=cuda");
    assertEquals(1, outcome.status(), outcome.output());
    assertTrue(
        outcome.output().matches("error: CUDA is not available: .* --device cpu\n"),
        outcome.output());
  }
}
