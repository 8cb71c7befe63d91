package dev.ndtt.infer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Handmade.Drifting;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StateTest {
  /** A batch sums in another order than single steps do, and so does a restored state. */
  private static final double ROUNDING = 1e-5;

  @ParameterizedTest
  @MethodSource("dev.ndtt.infer.Case#names")
  void liveResultsEqualBatchResults(String name) {
    Case example = Case.named(name);
    assertLiveEqualsBatch(example, state -> state);
    assertLiveEqualsBatch(example, State::fork);
    assertLiveEqualsBatch(example, state -> SavedStateTest.copy(example.model(), state));
  }

  @Test
  void eightThreadsShareOneModel() throws Exception {
    Case example = Case.named("core-possession");
    Callable<List<Object>> job =
        () -> {
          assertLiveEqualsBatch(example, state -> SavedStateTest.copy(example.model(), state));
          State state = State.after(example.model(), example.log().sequences().get(0));
          Estimate chance = state.probability(AtomPattern.of("goal"), state.time() + 1, 10, 0);
          return List.of(state.nextTime(), state.nextEvents(3), chance);
        };
    List<Object> alone = job.call();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<List<Object>> result : threads.invokeAll(Collections.nCopies(16, job))) {
        assertEquals(alone, result.get());
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void factsComeAndGo() {
    State state = State.start(Case.named("anonymous-restaurant").model());
    state.observe(1, "order(pie)");
    assertEquals(
        "[dish(pie), dish(soup), order(*), order(pie), order(soup)]",
        state.facts(AtomPattern.ANY).toString());
    assertEquals(List.of(Atom.of("dish", "pie")), state.facts(AtomPattern.parse("dish(pie)")));
    assertTrue(state.holds(Atom.of("dish", "pie")));
    assertFalse(state.holds(Atom.of("order", "cake")));
    assertFalse(state.holds(Atom.of("menu")));
    assertEquals(
        state.intensity(Atom.of("order", "*"), 2), state.intensity(Atom.of("order", "cake"), 2));
    assertEquals(0, state.intensity(Atom.of("dish", "pie"), 2));
  }

  @Test
  void embeddingsAndIntensitiesDriftAsTheirFormulasSay() {
    Drifting drifting = new Drifting(-1, 2, 3, 1, 0.5);
    State state = State.start(drifting.model(), 1.7e9);
    state.observe(1.7e9 + 1, "call");
    float[] mood = {(float) Math.tanh(Math.exp(-0.75)), (float) Math.tanh(Math.exp(-0.125))};
    assertArrayEquals(mood, state.embedding(Atom.of("mood"), 1.7e9 + 1.25), 1e-5f);
    assertEquals(drifting.intensity(0.25), state.intensity(Atom.of("call"), 1.7e9 + 1.25), 1e-5);
    assertEquals(0, state.embedding(Atom.of("call"), 1.7e9 + 1).length);
    assertEquals(1.7e9 + 1, state.time());
  }

  @Test
  void aForkGoesItsOwnWay() {
    State state = State.start(Case.named("anonymous-restaurant").model());
    state.observe(1, "order(soup)");
    byte[] before = SavedStateTest.bytes(state);
    State fork = state.fork();
    fork.observe(2, "order(pie)");
    fork.observe(3, "order(soup)");
    state.probability(AtomPattern.parse("order(soup)"), 4, 5, 0);
    Sampler.of(Case.named("anonymous-restaurant").model()).withEvents(5).sample(state, 2);
    assertArrayEquals(before, SavedStateTest.bytes(state));
    assertTrue(fork.holds(Atom.of("dish", "pie")));
  }

  @Test
  void aRefusedEventLeavesTheStateAsItWas() {
    Case example = Case.named("groups-marks");
    Sequence rows = example.log().sequences().get(0);
    State state = State.after(example.model(), rows.until(rows.time(0)));
    double time = rows.time(1);
    Observation good = new Observation(rows.event(1), rows.marks(1), false);
    Observation unmarked = Observation.of(rows.event(1));
    Observation strayMark =
        Observation.of(Atom.of("knock", "stranger"), Mark.of(Atom.of("places"), Atom.of("none")));
    assertRefused(state, "is not possible", () -> state.observe(time, "eat_meal(stranger)"));
    assertRefused(state, "no mark gives", () -> state.observe(time, List.of(good, unmarked)));
    assertRefused(state, "no group takes", () -> state.observe(time, List.of(good, strayMark)));
    assertRefused(state, "is past", () -> state.observe(-1, List.of(good)));
    assertRefused(state, "finite", () -> state.observe(Double.NaN, List.of(good)));
    assertRefused(state, "init is not observed", () -> state.observe(time, "init"));
    assertRefused(state, "not a fact", () -> state.embedding(Atom.of("person", "nobody"), time));
    assertRefused(
        state,
        "did you mean eat_meal/1",
        () -> state.top(1, time, AtomPattern.parse("eat_mael(_)")));
    state.observe(time, List.of(good));
    assertSameAnswers(State.after(example.model(), rows.until(time)), state);
  }

  @Test
  void aRefusedEventOfDiscreteTimeTakesBackTheSilentStepsBeforeIt() {
    State state = State.start(Case.named("discrete-implied").model());
    assertRefused(state, "ring is not possible at time 3", () -> state.observe(3, "ring"));
    assertRefused(state, "whole number", () -> state.observe(4.5, "ring"));
    assertRefused(state, "is the start right", () -> state.observe(1.7e9, "ring"));
    state.observe(4, "ring");
    assertRefused(state, "already taken", () -> state.observe(4, "ring"));
  }

  @Test
  void nothingIsForecastWhereNothingIsPossible() {
    State state = State.start(SamplerTest.shop());
    assertEquals(Optional.empty(), state.nextTime());
    assertEquals(List.of(), state.nextEvents(5));
    assertEquals(List.of(), state.top(5, 1));
    assertEquals(0, state.probability(AtomPattern.ANY, 9, 2, 0).value());
    state.observe(1, "opens");
    assertTrue(state.nextTime().isPresent());
  }

  private static void assertRefused(State state, String words, Executable attempt) {
    byte[] before = SavedStateTest.bytes(state);
    String message = String.valueOf(assertThrows(NdttException.class, attempt).getMessage());
    assertTrue(message.contains(words), message);
    assertArrayEquals(before, SavedStateTest.bytes(state));
  }

  private static void assertLiveEqualsBatch(Case example, UnaryOperator<State> between) {
    Model model = example.model();
    Predictor predictor = Predictor.of(model, example.scoring()).withTop(1000);
    boolean together = example.isDiscrete() || Internals.reading(example.scoring()).tiesTogether();
    for (Sequence sequence : example.log().sequences()) {
      List<Prediction> batch = predictor.predict(EventLog.of(List.of(sequence)));
      State state = State.start(model, sequence.start(), sequence.startMarks());
      for (int row = 0; row < sequence.size(); ) {
        double time = sequence.time(row);
        if (example.isDiscrete()) {
          state.advanceTo(time - 1);
        }
        state = between.apply(state);
        List<Observation> step = new ArrayList<>();
        do {
          for (Prediction prediction : batch) {
            if (prediction.row() == row) {
              assertClose(prediction.nextTime(), state.nextTime());
              assertClose(prediction.top(), state.top(1000, time));
            }
          }
          step.add(
              new Observation(sequence.event(row), sequence.marks(row), sequence.exogenous(row)));
          row++;
        } while (together && row < sequence.size() && sequence.time(row) == time);
        state.observe(time, step);
      }
      state.advanceTo(sequence.end());
      assertSameAnswers(State.after(model, sequence, example.scoring()), state);
      Forecast forecast = predictor.next(EventLog.of(List.of(sequence))).get(0);
      assertClose(forecast.nextTime(), state.nextTime());
      assertClose(forecast.top(), state.nextEvents(1000));
    }
  }

  static void assertSameAnswers(State expected, State actual) {
    assertEquals(expected.time(), actual.time());
    assertEquals(expected.facts(AtomPattern.ANY), actual.facts(AtomPattern.ANY));
    double later = expected.time() + 1;
    for (Atom fact : expected.facts(AtomPattern.ANY)) {
      assertArrayEquals(
          expected.embedding(fact, later), actual.embedding(fact, later), (float) ROUNDING);
      assertEquals(expected.intensity(fact, later), actual.intensity(fact, later), ROUNDING);
    }
  }

  private static void assertClose(Optional<NextTime> expected, Optional<NextTime> actual) {
    assertEquals(expected.isPresent(), actual.isPresent());
    if (expected.isPresent() && actual.isPresent()) {
      assertArrayEquals(times(expected.get()), times(actual.get()), ROUNDING);
    }
  }

  private static double[] times(NextTime next) {
    return new double[] {next.expected(), next.median(), next.low(), next.high()};
  }

  /** Rounding may swap two events that are equally likely, so each is looked up by name. */
  private static void assertClose(List<Candidate> expected, List<Candidate> actual) {
    assertEquals(expected.size(), actual.size());
    for (int i = 0; i < expected.size(); i++) {
      Candidate wanted = expected.get(i);
      Candidate namesake =
          actual.stream()
              .filter(one -> one.event().equals(wanted.event()))
              .findFirst()
              .orElseThrow();
      assertEquals(wanted.probability(), namesake.probability(), ROUNDING);
      assertEquals(wanted.probability(), actual.get(i).probability(), ROUNDING);
    }
  }
}
