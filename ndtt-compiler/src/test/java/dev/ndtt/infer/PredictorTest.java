package dev.ndtt.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Accuracy.Figure;
import dev.ndtt.model.Model;
import dev.ndtt.model.Score;
import dev.ndtt.model.Scoring;
import dev.ndtt.train.Examples;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictorTest {
  @ParameterizedTest
  @MethodSource("dev.ndtt.infer.Case#names")
  void theTermsAddUpToTheLikelihood(String name) {
    Case example = Case.named(name);
    Predictor predictor = Predictor.of(example.model(), example.scoring());
    for (Sequence sequence : example.log().sequences()) {
      List<Prediction> predictions = predictor.predict(EventLog.of(List.of(sequence)));
      double last = predictions.isEmpty() ? 0 : predictions.get(predictions.size() - 1).time();
      Score score =
          example.model().score(EventLog.of(List.of(sequence.until(last))), example.scoring());
      double integral = predictions.stream().mapToDouble(Prediction::integral).sum();
      assertEquals(score.integral(), integral, 1e-4 * Math.abs(score.integral()));
      // These also have choices at steps with no modelled event, which belong to no prediction.
      if (!List.of("groups-agents", "groups-implied").contains(name)) {
        double eventTerm = predictions.stream().mapToDouble(Prediction::eventTerm).sum();
        assertEquals(score.eventTerm(), eventTerm, 1e-4);
      }
    }
  }

  @Test
  void neitherTheTimeNorTheTypeOfAnEventLeaksIntoItsPrediction() {
    Predictor predictor = Predictor.of(Case.named("core-hawkes").model());
    List<Optional<NextTime>> plain = times(predictor, "0.4 e(1)", "1.1 e(2)", "2 e(3)", "1e7 e(1)");
    for (String third : List.of("1.1 e(3)", "1.1000001 e(3)", "9e6 e(3)", "2 e(1)")) {
      List<Optional<NextTime>> changed =
          times(predictor, "0.4 e(1)", "1.1 e(2)", third, "1e7 e(1)");
      assertEquals(plain.subList(0, 3), changed.subList(0, 3), third);
      assertNotEquals(plain.get(3), changed.get(3), third);
    }
    assertEquals(plain.subList(0, 2), times(predictor, "0.4 e(1)", "1.1 e(2)"));
  }

  @Test
  void theForecastAfterAHistoryIsThePredictionOfTheEventThatFollowsIt() {
    Predictor predictor = Predictor.of(Case.named("core-hawkes").model());
    assertEquals(
        times(predictor, "0.4 e(1)", "3 e(2)").get(1),
        predictor.next(Handmade.log("0.4 e(1)")).get(0).nextTime());
  }

  @Test
  void aWaitStartsAtTheLastStepButItsIntegralAtTheLastScoredEvent() {
    EventLog log = Handmade.log("1 leave", "3 rain", "4 leave");
    Prediction second = Predictor.of(Handmade.constant(2)).predict(log).get(1);
    assertEquals(3.5, second.nextTime().orElseThrow().expected(), 1e-4);
    assertEquals(6, second.integral(), 1e-4);
    Prediction cut =
        Predictor.of(Handmade.constant(2), Scoring.DEFAULT.from(3.5)).predict(log).get(0);
    assertEquals(second.nextTime(), cut.nextTime());
    assertEquals(1, cut.integral(), 1e-4);
  }

  @Test
  void givenKeepsTheCandidatesThatShareAPartOfTheTrueEvent() {
    EventLog log = Examples.visits(3, 1, 12);
    Predictor predictor = Predictor.of(Examples.model()).withTop(6);
    List<Prediction> free = predictor.predict(log);
    List<Prediction> given = predictor.withGiven("visit(=,_)").predict(log);
    for (int i = 0; i < free.size(); i++) {
      AtomPattern guest = AtomPattern.of("visit", free.get(i).event().arguments().get(0), null);
      List<Candidate> kept =
          free.get(i).top().stream().filter(one -> guest.matches(one.event())).toList();
      double whole = kept.stream().mapToDouble(Candidate::probability).sum();
      assertEquals(Optional.of(guest), given.get(i).given());
      assertEquals(events(kept), events(given.get(i).top()));
      assertEquals(
          kept.get(0).probability() / whole, given.get(i).top().get(0).probability(), 1e-5);
      assertEquals(free.get(i).probability() / whole, given.get(i).probability(), 1e-5);
      assertEquals(free.get(i).nextTime(), given.get(i).nextTime());
    }
  }

  @Test
  void anEventThatTheGivenPatternDoesNotFitIsRankedAmongAllAndNotCounted() {
    EventLog log = Handmade.log("1 buy(jam)", "2 leave");
    Predictor predictor = Predictor.of(Handmade.constant(1));
    List<Prediction> byFunctor = predictor.withGiven("=").predict(log);
    assertEquals(0.375, byFunctor.get(0).probability(), 1e-5);
    assertEquals(List.of(Atom.of("leave")), events(byFunctor.get(1).top()));
    List<Prediction> purchases = predictor.withGiven("buy(_)").predict(log);
    assertEquals(Optional.empty(), purchases.get(1).given());
    assertEquals(3, purchases.get(1).rank());
    assertEquals(1, Accuracy.of(purchases, 0).rankedEvents());
  }

  @ParameterizedTest
  @ValueSource(strings = {"buy(Item)", "bye(_)", "buy(_,_)", "buy(", ""})
  void aPatternThatWouldSilentlyMatchNothingIsRefused(String pattern) {
    Predictor predictor = Predictor.of(Handmade.constant(1));
    assertThrows(NdttException.class, () -> predictor.withGiven(pattern));
  }

  @Test
  void aPatternIsReadBackAsItIsSpelt() {
    AtomPattern pattern = AtomPattern.of("watch", "_", null, "Ann Lee", "=", "Bo");
    assertEquals(pattern, AtomPattern.parse(pattern.toString()));
    assertTrue(pattern.matches(Atom.of("watch", "_", "x", "Ann Lee", "=", "Bo")));
    assertTrue(!pattern.matches(Atom.of("watch", "y", "x", "Ann Lee", "=", "Bo")));
    assertThrows(NdttException.class, () -> AtomPattern.parse("watch(=)"));
  }

  @Test
  void aNewEntityIsPredictedAsAStar() {
    List<Prediction> predictions =
        Predictor.of(Case.named("anonymous-restaurant").model())
            .predict(Handmade.log("1 order(pie)", "2 order(pie)"));
    assertEquals(Atom.of("order", "*"), eventAtRank(predictions.get(0)));
    assertEquals(Atom.of("order", "pie"), eventAtRank(predictions.get(1)));
  }

  @Test
  void anImpossibleEventIsRefusedWithItsPlace() {
    Predictor predictor = Predictor.of(Handmade.constant(1)).withGiven("buy(=)");
    NdttException refusal =
        assertThrows(NdttException.class, () -> predictor.predict(Handmade.log("1 buy(ink)")));
    assertTrue(String.valueOf(refusal.getMessage()).contains("buy(ink) is not possible at time 1"));
  }

  @Test
  void threadsAndLeavingOutTimesChangeNothingElse() {
    EventLog log = Examples.visits(4, 9, 8);
    Model model = Examples.model();
    List<Prediction> one = Predictor.of(model, Scoring.DEFAULT.withThreads(1)).predict(log);
    List<Prediction> eight = Predictor.of(model, Scoring.DEFAULT.withThreads(8)).predict(log);
    assertEquals(one.toString(), eight.toString());
    List<Prediction> untimed = Predictor.of(model).withoutTimes().withTop(0).predict(log);
    for (int i = 0; i < one.size(); i++) {
      assertEquals(one.get(i).logLikelihood(), untimed.get(i).logLikelihood());
      assertEquals(Optional.empty(), untimed.get(i).nextTime());
    }
    assertEquals(Optional.empty(), Accuracy.of(untimed, 0).rmse());
    assertEquals(Optional.empty(), Accuracy.of(untimed, 0).errorRate());
  }

  @Test
  void accuracyOnAModelsOwnSamplesIsWhatTheoryGives() {
    Model model = Handmade.constant(2);
    List<Prediction> predictions = new ArrayList<>();
    Predictor.of(model)
        .withTop(2)
        .predict(Sampler.of(model).withEvents(5000).sample(1), predictions::add);
    Accuracy accuracy = Accuracy.of(predictions, 0);
    assertEquals(5000, accuracy.events());
    // The deviations are those of one event: of an exponential's square, by the delta method.
    assertFigure(0.5, 0.5 * Math.sqrt(2), accuracy.rmse());
    assertFigure(0.5, 0.5, accuracy.errorRate());
    assertFigure(0.8, 0.4, accuracy.topAccuracy());
    assertFigure(0.9, 0.3, accuracy.coverage());
  }

  private static void assertFigure(double truth, double deviation, Optional<Figure> measured) {
    Figure figure = measured.orElseThrow();
    double error = deviation / Math.sqrt(5000);
    assertEquals(truth, figure.value(), 4 * error);
    assertEquals(1, (figure.high() - figure.low()) / (2 * 1.96 * error), 0.25);
    assertTrue(figure.low() < figure.value() && figure.value() < figure.high());
  }

  private static Atom eventAtRank(Prediction prediction) {
    return prediction.top().get(prediction.rank() - 1).event();
  }

  private static List<Atom> events(List<Candidate> candidates) {
    return candidates.stream().map(Candidate::event).toList();
  }

  private static List<Optional<NextTime>> times(Predictor predictor, String... rows) {
    return predictor.predict(Handmade.log(rows)).stream().map(Prediction::nextTime).toList();
  }
}
