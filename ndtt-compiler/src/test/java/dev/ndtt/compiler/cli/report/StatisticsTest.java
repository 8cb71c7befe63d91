package dev.ndtt.compiler.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Prediction;
import dev.ndtt.infer.Predictor;
import dev.ndtt.infer.Sampler;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.score.Census;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static final Model CONSTANT =
      Model.builder(Compiler.load(":- event(a). :- event(b). a. b(1). b(2).")).build();
  private static final EventLog DRAWN = Sampler.of(CONSTANT).withEvents(500).sample(4);
  private static final List<Prediction> PREDICTIONS = Predictor.of(CONSTANT).predict(DRAWN);

  @Test
  void theBaselineMatchesAModelWhoseRatesAreConstant() {
    Sample all = Sample.of(CONSTANT, DRAWN, Scoring.DEFAULT);
    Headline headline = Headline.of(CONSTANT, all, Scoring.DEFAULT, PREDICTIONS);
    assertEquals(2000, headline.events());
    assertEquals(headline.logLikelihood(), headline.baseLogLikelihood(), 0.005);
    assertEquals(headline.rmse().value(), headline.baseRmse(), 0.005);
    assertEquals(headline.errorRate().value(), headline.baseErrorRate(), 0.03);
  }

  @Test
  void theBaselineGainsNothingFromTypesThatOccurOnce() {
    List<Integer> singles = IntStream.range(0, 100).boxed().toList();
    assertEquals(-Math.log(50_000), Baseline.ofTypes(singles, 50_000) / 100, 1e-3);
  }

  @Test
  void rescalingPassesTheTrueModelAndFailsOneThatIsTooFast() {
    double[] integrals = PREDICTIONS.stream().mapToDouble(Prediction::integral).toArray();
    assertTrue(Rescaling.of(integrals).p() > 0.01);
    Rescaling doubled = Rescaling.of(Arrays.stream(integrals).map(x -> 2 * x).toArray());
    assertTrue(doubled.p() < 1e-6);
    // exp(-x / 2) - exp(-x) is at most 1/4.
    assertEquals(0.25, doubled.distance(), 0.03);
  }

  @Test
  void theBandOfOneWaitIsThatOfTheExponential() {
    Rescaling.Quantile only = Rescaling.of(new double[] {3}).quantiles().get(0);
    assertEquals(3, only.observed());
    assertEquals(Math.log(2), only.expected(), 1e-9);
    assertEquals(Math.log(40), only.high(), 1e-9);
  }

  @Test
  void theTrueModelIsCalibrated() {
    Calibration calibration = Calibration.of(PREDICTIONS);
    assertEquals(calibration.confidence(), calibration.accuracy(), 0.04);
    assertEquals(6000, calibration.bins().stream().mapToInt(Calibration.Bin::candidates).sum());
    calibration.bins().forEach(bin -> assertEquals(bin.predicted(), bin.observed(), 0.04));
    assertEquals(0.2775, Calibration.Bin.of(10, 1, 0).high(), 1e-4);
  }

  @Test
  void aTraceHoldsTheIntensityOfEachEventAtItsDot() {
    Trace trace = Tracer.trace(CONSTANT, DRAWN, DRAWN.sequences().get(0), Scoring.DEFAULT);
    assertEquals(500, trace.dots().size() + trace.rowsLeft());
    for (int row = 0; row < trace.dots().size(); row++) {
      Trace.Dot dot = trace.dots().get(row);
      Prediction event = PREDICTIONS.get(row);
      Trace.Line line = trace.lines().get(dot.line());
      assertEquals(event.event().functor(), line.name());
      assertEquals(event.time(), trace.times().get(dot.point()), 1e-9);
      if (line.name().equals("a")) {
        assertEquals(Math.exp(event.eventTerm()), line.values().get(dot.point()), 1e-5);
      }
    }
  }

  @Test
  void aLongLogIsCutAfterItsFirstScoredEvents() {
    var reading = Internals.reading(Scoring.DEFAULT.fromFirst());
    Census census = Census.of(Internals.engine(CONSTANT), reading, DRAWN.sequences());
    List<Sequence> kept = new Sample(DRAWN, reading, census, 600).log().sequences();
    assertEquals(List.of(500, 102), kept.stream().map(Sequence::size).toList());
  }
}
