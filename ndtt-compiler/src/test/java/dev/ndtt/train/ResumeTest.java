package dev.ndtt.train;

import static dev.ndtt.train.Examples.bytes;
import static dev.ndtt.train.Examples.model;
import static dev.ndtt.train.Examples.visits;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
  /** A guest's tensors come to exist only when the guest arrives. */
  private static final Model ARRIVALS =
      Model.builder(
              Compiler.load(
                  """
                  :- embed(guest, 3). :- event(call). :- eventgroup(topic, 0).
                  guest(G) <- arrive(G) :: start(G).
                  !guest(G) <- leave(G).
                  call(G) :- guest(G).
                  guest(G) <- call(G), guest(Other).
                  topic <<- call(G).
                  bill <-- topic.
                  none <-- topic.
                  """))
          .warnings(line -> {})
          .build();

  @TempDir Path folder;
  private Path out;
  private Path checkpoint;

  @BeforeEach
  void name() {
    out = folder.resolve("weights");
    checkpoint = folder.resolve("weights.checkpoint");
  }

  @ParameterizedTest
  @CsvSource({"12, 12, 100, true", "12, 12, 5, true", "1, 60, 9, false"})
  void aRunStoppedAgainAndAgainEndsAsAnUnbrokenOne(
      int sequences, int rows, int window, boolean midEpoch) throws IOException {
    EventLog dev = visits(2, 2, 10);
    assertResumes(
        () -> Trainer.of(model()).epochs(6).batch(4).window(window).dev(dev),
        visits(1, sequences, rows),
        midEpoch);
  }

  @Test
  void soDoesOneWhoseFactsAndTensorsComeAndGo() throws IOException {
    assertResumes(() -> Trainer.of(ARRIVALS).epochs(3).window(4), arrivals("bill"), true);
  }

  @Test
  void aCheckpointOfAnotherRunIsRefusedAndKept() throws IOException {
    Supplier<Trainer> same = () -> Trainer.of(ARRIVALS).epochs(4).output(out).resume(true);
    EventLog log = arrivals("bill");
    Stop.afterEpochs(1).interrupt(same.get(), log);
    byte[] before = Files.readAllBytes(checkpoint);
    assertRefused(same.get(), arrivals("none"), "other data");
    assertRefused(same.get().epochs(5), log, "other options");
    assertRefused(same.get().scoring(Scoring.DEFAULT.withSeed(1)), log, "other options");
    assertArrayEquals(before, Files.readAllBytes(checkpoint));

    Files.write(checkpoint, Arrays.copyOf(before, before.length - 9));
    assertRefused(same.get(), log, "cut off");
  }

  private void assertRefused(Trainer trainer, EventLog log, String words) {
    String message = assertThrows(NdttException.class, () -> trainer.train(log)).getMessage();
    assertTrue(message.startsWith(checkpoint + ": ") && message.contains(words), message);
  }

  private void assertResumes(Supplier<Trainer> trainers, EventLog log, boolean midEpoch)
      throws IOException {
    byte[] unbroken = bytes(trainers.get().train(log).model());
    Random random = new Random(0);
    int stops = 0;
    while (!Files.exists(out)) {
      Scoring scoring = Scoring.DEFAULT.withThreads(1 + stops % 3);
      Trainer trainer = trainers.get().scoring(scoring).output(out).resume(true);
      if (midEpoch) {
        trainer.checkpointEvery = Duration.ZERO;
      }
      Stop stop = midEpoch ? Stop.afterSteps(1 + random.nextInt(4)) : Stop.afterEpochs(1);
      stop.interrupt(trainer, log);
      assertTrue(++stops < 100, "it makes no headway");
    }
    assertTrue(stops > 3, "it was hardly stopped");
    assertArrayEquals(unbroken, Files.readAllBytes(out));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(out), left.toList());
    }
  }

  private static EventLog arrivals(String topic) {
    List<Mark> marks = List.of(Mark.of(Atom.of("topic"), Atom.of(topic)));
    Sequence.Builder rows = Sequence.builder("desk").add(0.5, "arrive(g0)");
    for (int guest = 1; guest < 9; guest++) {
      rows.add(guest, "arrive(g" + guest + ")")
          .add(guest + 0.2, Atom.of("call", "g" + guest), marks, false)
          .add(guest + 0.5, "call(g" + (guest - 1) + ")")
          .add(guest + 0.7, "leave(g" + (guest - 1) + ")");
    }
    return EventLog.of(List.of(rows.build()));
  }
}
