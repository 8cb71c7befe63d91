package dev.ndtt.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Events that pair any viewer with any show, which are never listed. */
class ProductsTest {
  private static final String PROGRAM =
      """
      :- embed(viewer, 1).
      :- embed(show, 1).
      :- event(watch, 0).
      :- input(is_viewer/1).
      :- input(is_show/1).
      watch(V, S) :- viewer(V), show(S) :: taste.
      viewer(V) <- init, is_viewer(V) :: viewer_start(V).
      show(S) <- init, is_show(S) :: show_start(S).
      viewer(V) <- watch(V, S), show(S).
      """;

  @ParameterizedTest
  @ValueSource(doubles = {-12, -3, 2})
  void totalsAndRanksEqualThoseOfEveryPair(double bias) {
    State state = State.start(model("", 70, 80, bias));
    state.observe(0.1, "watch(v3,s4)");
    List<Candidate> all =
        state.facts(AtomPattern.of("watch")).stream()
            .map(event -> new Candidate(event, state.intensity(event, 0.5)))
            .sorted(Comparator.comparingDouble(pair -> -pair.probability()))
            .toList();
    assertEquals(70 * 80, all.size());
    for (String text : List.of("_", "watch(v3,_)", "watch(_,s9)")) {
      AtomPattern pattern = AtomPattern.parse(text);
      List<Candidate> kept = all.stream().filter(pair -> pattern.matches(pair.event())).toList();
      double total = kept.stream().mapToDouble(Candidate::probability).sum();
      assertEquals(1, state.intensity(pattern, 0.5) / total, 1e-5);
      List<Candidate> top = state.top(20, 0.5, pattern);
      for (int i = 0; i < 20; i++) {
        assertEquals(kept.get(i).event(), top.get(i).event());
        assertEquals(1, top.get(i).probability() * total / kept.get(i).probability(), 1e-5);
      }
    }
    assertEquals(state.nextEvents(70 * 80).subList(0, 10), state.nextEvents(10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ":- time(discrete)."})
  void pairsAreDrawnInProportion(String time) {
    Model model = model(time, 5, 7, -2);
    List<Prediction> predictions =
        SampleLawTest.predict(model, Sampler.of(model).withEvents(20).sample(150));
    SampleLawTest.assertPasses(SampleLawTest.typeFit(predictions));
  }

  @Test
  void aDeadlineCountsTheFuturesInWhichAPairComes() {
    Model model = model("", 3, 4, -1);
    State state = State.start(model);
    Atom wanted = state.top(2, 0).get(1).event();
    Estimate chance = state.probability(AtomPattern.parse(wanted.toString()), 1, 300, 0);
    long hits =
        Sampler.of(model).until(1).sample(state, 2000).sequences().stream()
            .filter(
                future ->
                    IntStream.range(0, future.size())
                        .anyMatch(row -> future.event(row).equals(wanted)))
            .count();
    assertEquals(
        hits / 2000.0, chance.value(), 4 * (chance.standardError() + 0.5 / Math.sqrt(2000)));
  }

  @Test
  void aMillionEventTypesAreSampledAndPredicted() {
    Model model = model("", 1000, 1000, -15);
    EventLog samples = Sampler.of(model).withEvents(200).sample(1);
    List<Prediction> predictions = Predictor.of(model).withoutTimes().predict(samples);
    SampleLawTest.assertPasses(SampleLawTest.timeFit(predictions));
    EventLog start =
        EventLog.of(List.of(samples.sequences().get(0).until(predictions.get(1).time())));
    assertEquals(
        model.score(start, Scoring.DEFAULT.withAllTypes()).logLikelihood(),
        predictions.get(0).logLikelihood() + predictions.get(1).logLikelihood(),
        1e-3);
  }

  private static Model model(String time, int viewers, int shows, double bias) {
    Handmade parts =
        new Handmade(time + PROGRAM)
            .facts("is_viewer", "v", viewers)
            .facts("is_show", "s", shows)
            .tensor("taste", 1, bias, 4, -3);
    SplittableRandom random = new SplittableRandom(7);
    int gates = time.isEmpty() ? 7 : 3;
    for (int i = 0; i < viewers + shows; i++) {
      String name = i < viewers ? "viewer_start(v" + i + ")" : "show_start(s" + (i - viewers) + ")";
      parts.tensor(name, gates, random.doubles(gates, -2, 2).toArray());
    }
    return parts.model();
  }
}
