package dev.ndtt.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Handmade.Drifting;
import dev.ndtt.model.Model;
import dev.ndtt.train.Examples;
import dev.ndtt.train.Trainer;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Predictions against answers that are known by formula. */
class ClosedFormsTest {
  private static final double CLOSE = 1e-4;

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-3, 1, 40, 1e6})
  void aConstantIntensityGivesAnExponentialWait(double total) {
    EventLog log =
        Handmade.log(2 / total + " leave", 2.5 / total + " buy(jam)", 90 / total + " leave");
    Sequence rows = log.sequences().get(0);
    List<Prediction> predictions = Predictor.of(Handmade.constant(total)).predict(withInit(rows));
    assertEquals(3, predictions.size());
    double before = 0;
    for (Prediction prediction : predictions) {
      assertExponential(before, total, prediction.nextTime().orElseThrow());
      assertShares(prediction.top());
      double share = prediction.event().functor().equals("leave") ? 0.2 : 0.3;
      assertEquals(share, prediction.probability(), CLOSE);
      assertEquals(1, prediction.integral() / (total * (prediction.time() - before)), CLOSE);
      assertEquals(Math.log(share * total), prediction.eventTerm(), CLOSE);
      before = prediction.time();
    }
  }

  @Test
  void aForecastStartsAtTheEndOfTheDataAndNotAtTheLastEvent() {
    EventLog log = Handmade.log("1 leave", "50 eos");
    Forecast forecast = Predictor.of(Handmade.constant(2)).next(log).get(0);
    assertEquals(50, forecast.from());
    assertExponential(50, 2, forecast.nextTime().orElseThrow());
    assertShares(forecast.top());
  }

  @Test
  void aForecastKnowsThatTheIntensityHasFadedByTheEnd() {
    Drifting fading = new Drifting(-2, 8, 3, 0, 1);
    Forecast forecast = Predictor.of(fading.model()).next(Handmade.log("1 call", "40 eos")).get(0);
    assertExponential(40, fading.intensity(1e9), forecast.nextTime().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({
    // A burst that fades for good: one wait in ten thousand, or in a million, makes the mean.
    "-14, 40, 1.2, 0, 1",
    "-25, 80, 1.5, 0, 1",
    // A burst, a long lull, and a revival, so that the rate at infinity hides the tail.
    "1, 60, 1, -25, 0.00001",
    // Silence at first, and a narrow hump.
    "1, 0, 1, -30, 0.001",
    "-3, -30, 40, 25, 10"
  })
  void noHorizonCutsOffTheTail(
      double bias, double fastWeight, double fast, double slowWeight, double slow) {
    Drifting drifting = new Drifting(bias, fastWeight, fast, slowWeight, slow);
    NextTime next = State.start(drifting.model()).nextTime().orElseThrow();
    assertEquals(1, next.expected() / drifting.meanWait(), 1e-3);
  }

  @Test
  void theNextEventIsWeightedByWhenItWouldCome() {
    Model model = Case.named("core-hawkes").model();
    State state = State.start(model);
    state.observe(0.5, "e(2)");
    List<Candidate> top = state.nextEvents(3);
    double[] sums = new double[3];
    double hazard = 0;
    for (double step = 0.004, time = 0.5 + step / 2; hazard < 14; time += step) {
      double rise = step * state.intensity(AtomPattern.ANY, time);
      for (int i = 0; i < 3; i++) {
        sums[i] += step * state.intensity(top.get(i).event(), time) * Math.exp(-hazard - rise / 2);
      }
      hazard += rise;
    }
    for (int i = 0; i < 3; i++) {
      assertEquals(sums[i], top.get(i).probability(), CLOSE);
    }
  }

  @ParameterizedTest
  @CsvSource({"buy(tea), 1", "buy(_), 1.6", "buy, 1.6", "_, 2", "buy(ink), 0"})
  void otherEventsDoNotDelayAConstantOne(String pattern, double rate) {
    State state = State.start(Handmade.constant(2), 10);
    Estimate chance = state.probability(AtomPattern.parse(pattern), 10.7, 20, 0);
    assertEquals(1 - Math.exp(-rate * 0.7), chance.value(), CLOSE);
    assertEquals(0, chance.standardError(), CLOSE);
  }

  @Test
  void anEventThatMustWaitForAnotherHasTheSumOfTwoWaits() {
    Model model =
        new Handmade(
                """
                :- event(order, 0) : 0.
                :- event(deliver, 0) : 0.
                order :- !placed :: first.
                deliver :- placed :: second.
                placed <- order.
                """)
            .rate("first", 1)
            .rate("second", 3)
            .model();
    Estimate chance = State.start(model).probability(AtomPattern.of("deliver"), 1);
    assertEquals(
        1 - (3 * Math.exp(-1) - Math.exp(-3)) / 2, chance.value(), 4 * chance.standardError());
    assertTrue(chance.standardError() < 0.016, chance.toString());
  }

  @Test
  void discreteTimeHasOneEventAStep() {
    Model model =
        new Handmade(
                """
                :- time(discrete).
                :- event(ring, 0).
                :- event(none, 0).
                ring :: loud.
                none :: quiet.
                """)
            .tensor("loud", 1, Math.log(2))
            .tensor("quiet", 1, Math.log(8))
            .model();
    List<Prediction> predictions = Predictor.of(model).predict(Handmade.log("2 ring", "3 eos"));
    assertEquals(List.of(-1, 0, -1), predictions.stream().map(Prediction::row).toList());
    assertEquals(List.of(1, 2, 1), predictions.stream().map(Prediction::rank).toList());
    assertEquals(Optional.of(new NextTime(2, 2, 2, 2)), predictions.get(1).nextTime());
    assertEquals(Math.log(0.2), predictions.get(1).logLikelihood(), CLOSE);
    State state = State.start(model, 5);
    assertEquals(0.8, state.nextEvents(1).get(0).probability(), CLOSE);
    assertEquals(
        1 - Math.pow(0.8, 3), state.probability(AtomPattern.of("ring"), 8.5, 5, 0).value(), CLOSE);
    assertEquals(1, state.probability(AtomPattern.ANY, 6, 5, 0).value());
  }

  @Test
  void answersAreInTheUnitsOfTheData() {
    EventLog seconds = Examples.visits(1, 4, 10, time -> 3600 * time);
    Model model = Trainer.of(Examples.model()).epochs(1).train(seconds).model();
    double total =
        Predictor.of(model).predict(seconds).stream().mapToDouble(Prediction::logLikelihood).sum();
    assertEquals(model.score(seconds).logLikelihood(), total, 1e-2);
    State state = State.start(model);
    double median = state.nextTime().orElseThrow().median();
    assertEquals(0.5, state.probability(AtomPattern.ANY, median, 2, 0).value(), CLOSE);
    double hazard = 0;
    for (int part = 0; part < 200; part++) {
      hazard += median / 200 * state.intensity(AtomPattern.ANY, median * (part + 0.5) / 200);
    }
    assertEquals(Math.log(2), hazard, CLOSE);
    long early =
        Sampler.of(model).withEvents(1).sample(1000).sequences().stream()
            .filter(sample -> sample.time(0) < median)
            .count();
    assertEquals(500, (double) early, 60);
  }

  private static EventLog withInit(Sequence rows) {
    Sequence.Builder copy = Sequence.builder("s").add(0, "init");
    for (int row = 0; row < rows.size(); row++) {
      copy.add(rows.time(row), rows.event(row));
    }
    return EventLog.of(List.of(copy.build()));
  }

  private static void assertExponential(double from, double rate, NextTime next) {
    assertEquals(1, (next.expected() - from) * rate, CLOSE);
    assertEquals(Math.log(2), (next.median() - from) * rate, CLOSE);
    assertEquals(-Math.log(0.95), (next.low() - from) * rate, CLOSE);
    assertEquals(-Math.log(0.05), (next.high() - from) * rate, CLOSE);
  }

  private static void assertShares(List<Candidate> top) {
    assertEquals(
        List.of(Atom.of("buy", "tea"), Atom.of("buy", "jam"), Atom.of("leave")),
        top.stream().map(Candidate::event).toList());
    assertEquals(0.5, top.get(0).probability(), CLOSE);
    assertEquals(0.3, top.get(1).probability(), CLOSE);
    assertEquals(0.2, top.get(2).probability(), CLOSE);
  }
}
