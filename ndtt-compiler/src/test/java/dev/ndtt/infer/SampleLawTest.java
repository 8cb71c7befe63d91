package dev.ndtt.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.Mark;
import dev.ndtt.infer.Handmade.Drifting;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import dev.ndtt.train.Trainer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples follow their model, and no other. */
class SampleLawTest {
  private static final double PASSES = 1e-3;
  private static final double FAILS = 1e-6;
  private static final Scoring ONE_THREAD = Scoring.DEFAULT.withThreads(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "anonymous-litters",
        "core-event-cells",
        "core-hawkes",
        "core-possession",
        "groups-marks",
        "highway-chain"
      })
  void rescaledTimesAreExponentialUnderTheirOwnModelAlone(String name) {
    Case example = Case.named(name);
    EventLog samples = Sampler.of(example.model(), ONE_THREAD).withEvents(20).sample(150);
    List<Prediction> own = predict(example.model(), samples);
    assertEquals(3000, own.size());
    assertPasses(timeFit(own));
    assertPasses(typeFit(own));
    assertFails(timeFit(predict(example.untrained(1), samples)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"discrete-implied", "discrete-tagger"})
  void discreteEventsFollowTheirOwnModelAlone(String name) {
    Case example = Case.named(name);
    EventLog samples = Sampler.of(example.model(), ONE_THREAD).withEvents(20).sample(150);
    assertPasses(typeFit(predict(example.model(), samples)));
    assertFails(typeFit(predict(example.untrained(1), samples)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"core-pooling", "cyclic-events"})
  void poolsAndCyclesAreSampledFaithfully(String name) {
    Model model = Case.named(name).model();
    List<Prediction> own = predict(model, Sampler.of(model, ONE_THREAD).withEvents(20).sample(100));
    assertPasses(timeFit(own));
    assertPasses(typeFit(own));
  }

  @Test
  void newEntitiesComeAsOftenAsTheirStarSays() {
    Model model = Case.named("anonymous-restaurant").model();
    assertPasses(typeFit(predict(model, Sampler.of(model, ONE_THREAD).withEvents(20).sample(150))));
  }

  /** A bound taken from the start of a wait, or from its two ends, would shave this hump off. */
  @Test
  void aHumpAfterAQuietStartIsSampledInFull() {
    Drifting hump = new Drifting(-3, -30, 40, 25, 10);
    assertTrue(hump.intensity(0.06) > 100 * Math.max(hump.intensity(0), hump.intensity(1)));
    Model model = hump.model();
    assertPasses(timeFit(predict(model, Sampler.of(model).withEvents(4000).sample(1))));
  }

  @Test
  void nestedChoicesComeAsOftenAsTheirLikelihoodSays() {
    Model model =
        new Handmade(
                """
                :- event(eat, 0) : 0.
                :- eventgroup(where, 0).
                :- eventgroup(tips, 0).
                eat :: hunger.
                where <<- eat.
                at(home) <-- where :: home.
                at(inn) <-- where :: inn.
                at(inn) <-- where :: by_chance.
                tips <<- at(inn).
                tips <<- at(inn).
                tip <-- tips :: generous.
                none <-- tips.
                """)
            .rate("hunger", 1)
            .tensor("home", 1, 0.3)
            .tensor("inn", 1, 1)
            .tensor("by_chance", 1, -0.5)
            .tensor("generous", 1, 0.8)
            .model();
    EventLog samples = Sampler.of(model).withEvents(3000).sample(1);
    Map<List<Mark>, Long> counts = new HashMap<>();
    Map<List<Mark>, Double> chances = new HashMap<>();
    for (Prediction prediction : predict(model, samples)) {
      List<Mark> marks = samples.sequences().get(0).marks(prediction.row());
      counts.merge(marks, 1L, Long::sum);
      chances.put(marks, Math.exp(prediction.eventTerm()));
    }
    assertEquals(9, counts.size());
    double[] expected = counts.keySet().stream().mapToDouble(chances::get).toArray();
    long[] observed = counts.values().stream().mapToLong(count -> count).toArray();
    assertPasses(ChiSquareTest.withDefaults().test(expected, observed).getPValue());

    double anyTip =
        chances.entrySet().stream()
            .filter(outcome -> outcome.getKey().toString().contains("event=tip,"))
            .mapToDouble(Map.Entry::getValue)
            .sum();
    Estimate chance = State.start(model).probability(AtomPattern.of("tip"), 1);
    assertEquals(1 - Math.exp(-anyTip), chance.value(), 4 * chance.standardError());
  }

  @ParameterizedTest
  @ValueSource(strings = {"core-hawkes", "discrete-tagger"})
  void trainingOnSamplesRecoversTheSource(String name) {
    Case example = Case.named(name);
    EventLog training = Sampler.of(example.model(), ONE_THREAD).withEvents(20).sample(400);
    EventLog heldOut =
        Sampler.of(example.model(), ONE_THREAD.withSeed(1)).withEvents(20).sample(200);
    Model learnt =
        Trainer.of(example.untrained(1)).scoring(ONE_THREAD).epochs(25).train(training).model();
    double source = example.model().score(heldOut).logLikelihoodPerEvent();
    assertEquals(source, learnt.score(heldOut).logLikelihoodPerEvent(), 0.02);
    assertTrue(example.untrained(1).score(heldOut).logLikelihoodPerEvent() < source - 0.04);
  }

  static List<Prediction> predict(Model model, EventLog log) {
    return Predictor.of(model, ONE_THREAD).withoutTimes().withTop(10_000).predict(log);
  }

  /** Returns the p-value of the time-rescaling test. */
  static double timeFit(List<Prediction> predictions) {
    return uniformity(
        predictions.stream().mapToDouble(one -> -Math.expm1(-one.integral())).toArray());
  }

  /** Lays the candidates end to end; a point drawn within the true one is then uniform. */
  static double typeFit(List<Prediction> predictions) {
    SplittableRandom random = new SplittableRandom(0);
    double[] points = new double[predictions.size()];
    for (int i = 0; i < points.length; i++) {
      Prediction one = predictions.get(i);
      points[i] =
          one.top().subList(0, one.rank() - 1).stream().mapToDouble(Candidate::probability).sum()
              + random.nextDouble() * one.probability();
    }
    return uniformity(points);
  }

  static void assertPasses(double pValue) {
    assertTrue(pValue > PASSES, "p = " + pValue);
  }

  private static void assertFails(double pValue) {
    assertTrue(pValue < FAILS, "p = " + pValue);
  }

  private static double uniformity(double[] points) {
    return KolmogorovSmirnovTest.withDefaults().test(points, x -> x).getPValue();
  }
}
