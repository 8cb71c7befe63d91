package dev.ndtt.train;

import static dev.ndtt.train.Examples.bytes;
import static dev.ndtt.train.Examples.model;
import static dev.ndtt.train.Examples.visits;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainerTest {
  /** Keeps what training reports. */
  private static final class Heard implements Progress {
    final List<Long> steps = new ArrayList<>();
    final List<Epoch> epochs = new ArrayList<>();

    @Override
    public void step(int epoch, int epochCount, long eventsDone, long events) {
      steps.add(eventsDone);
    }

    @Override
    public void epoch(Epoch epoch) {
      epochs.add(epoch);
    }
  }

  @ParameterizedTest
  @CsvSource({"48, 30, 100, 6", "48, 30, 7, 2", "1, 300, 20, 2"})
  void theThreadsChangeNoByte(int sequences, int rows, int window, int types) {
    EventLog log = visits(1, sequences, rows);
    List<byte[]> files = new ArrayList<>();
    for (int threads : new int[] {1, 2, 5}) {
      Scoring scoring = Scoring.DEFAULT.withSampledTypes(types).withThreads(threads);
      Trainer trainer = Trainer.of(model()).scoring(scoring).epochs(2).batch(24).window(window);
      files.add(bytes(trainer.dev(visits(2, 3, 10)).train(log).model()));
    }
    assertArrayEquals(files.get(0), files.get(1));
    assertArrayEquals(files.get(0), files.get(2));
  }

  @Test
  void theSeedChangesTheWeightsButNotTheModelThatTrainingStartedFrom() {
    EventLog log = visits(1, 4, 10);
    Model start = Trainer.of(model()).epochs(1).train(log).model();
    byte[] before = bytes(start);
    byte[] first = bytes(Trainer.of(start).epochs(2).train(log).model());
    Scoring other = Scoring.DEFAULT.withSeed(1);
    byte[] second = bytes(Trainer.of(start).scoring(other).epochs(2).train(log).model());
    assertFalse(Arrays.equals(first, second));
    assertArrayEquals(before, bytes(start));
  }

  @Test
  void eachWindowTakesAStep() {
    Heard heard = new Heard();
    Trainer.of(model()).epochs(1).window(25).progress(heard).train(visits(1, 1, 99));
    // The first window holds init.
    assertEquals(List.of(24L, 49L, 74L, 99L), heard.steps);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1_000})
  void aWindowCutsTheGradientButNotTheState(int window) {
    EventLog log = visits(1, 3, 40);
    Scoring exact = Scoring.DEFAULT.withMidpoints(3);
    Model start = Trainer.of(model()).epochs(5).train(log).model();
    Trainer still = Trainer.of(start).scoring(exact).epochs(1).learningRate(1e-12).window(window);
    assertEquals(
        start.score(log, exact).logLikelihoodPerEvent(), still.train(log).training(), 1e-5);
  }

  @Test
  void oneLongSequenceIsLearntThroughWindows() {
    Model trained = Trainer.of(model()).epochs(15).window(20).train(visits(1, 1, 600)).model();
    EventLog fresh = visits(2, 1, 600);
    Sequence only = fresh.sequences().get(0);
    double poisson = Math.log(only.size() / only.end() / 6) - 1;
    double learnt = trained.score(fresh).logLikelihoodPerEvent();
    assertTrue(learnt > poisson + 0.3, learnt + " against " + poisson);
  }

  @Test
  void withNoDevLogAllEpochsRun() {
    Trained trained = Trainer.of(model()).epochs(9).train(visits(1, 2, 5));
    assertEquals(9, trained.epochs());
    assertEquals(9, trained.bestEpoch());
  }

  @Test
  void aDevLogStopsOverfittingAndPicksTheWeights() {
    Heard heard = new Heard();
    EventLog dev = visits(2, 4, 20);
    Trained trained =
        Trainer.of(model())
            .epochs(90)
            .learningRate(0.1)
            .dev(dev)
            .progress(heard)
            .train(visits(1, 2, 6));
    Progress.Epoch best =
        heard.epochs.stream()
            .max(Comparator.comparingDouble(epoch -> epoch.dev().orElseThrow()))
            .orElseThrow();
    assertTrue(trained.epochs() < 90, "it ran all epochs");
    assertEquals(heard.epochs.size(), trained.epochs());
    assertEquals(best.number(), trained.bestEpoch());
    double last = heard.epochs.get(trained.epochs() - 1).dev().orElseThrow();
    double kept = trained.model().score(dev).logLikelihoodPerEvent();
    assertEquals(best.dev().orElseThrow(), kept, 0.01);
    assertTrue(kept > last + 0.1, kept + " against " + last);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3_600, 0.001})
  void anotherUnitOfTimeShiftsTheLikelihoodByItsLog(double factor) {
    double plain = fit(visits(1, 8, 25));
    assertEquals(plain - Math.log(factor), fit(visits(1, 8, 25, time -> time * factor)), 1e-3);
  }

  @Test
  void aLaterStartChangesNoScore() {
    Model trained = Trainer.of(model()).epochs(10).train(visits(1, 8, 25)).model();
    assertEquals(
        trained.score(visits(2, 4, 25)).logLikelihoodPerEvent(),
        trained.score(visits(2, 4, 25, time -> time + 1.7e9)).logLikelihoodPerEvent(),
        1e-5);
  }

  private static double fit(EventLog log) {
    return Trainer.of(model()).epochs(10).train(log).model().score(log).logLikelihoodPerEvent();
  }
}
