package dev.ndtt.internal.sample;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Case;
import dev.ndtt.infer.Handmade.Drifting;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.live.Outlook;
import dev.ndtt.internal.live.Rates;
import dev.ndtt.internal.live.Selection;
import dev.ndtt.internal.live.Track;
import dev.ndtt.internal.sample.Thinning.Bound;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.internal.score.Worker;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ThinningTest {
  private static final int GRID = 32;
  private static final double[][] WINDOWS = {{0, 1e-6}, {0, 0.3}, {0, 5}, {0.7, 2}, {1, 1e6}};

  static List<String> continuousCases() {
    return Case.names().stream().filter(name -> !Case.named(name).isDiscrete()).toList();
  }

  @ParameterizedTest
  @MethodSource("continuousCases")
  void theBoundHoldsInEveryWindowAndIsTightInAShortOne(String name) {
    Case example = Case.named(name);
    Engine engine = Internals.engine(example.model());
    Worker worker = new Worker(engine, engine.cpu());
    Bound bound = Thinning.provedBound();
    Sequence rows = example.log().sequences().get(0);
    for (int row = 0; row < rows.size(); row++) {
      Track track =
          Track.after(
              engine, rows.until(rows.time(row)), Internals.reading(example.scoring()), worker);
      Outlook outlook = new Outlook(track, worker, track.time(), GRID, Selection.ALL, true);
      for (double[] window : WINDOWS) {
        double highest = highest(outlook, window[0], window[1]);
        double rate = bound.over(track, outlook, window[0], window[1]);
        assertTrue(highest <= rate, highest + " passes " + rate);
        assertTrue(window[1] > 1e-6 || rate <= 1.1 * highest, rate + " is far above " + highest);
      }
    }
  }

  @Test
  void aBoundThatIsTooLowStopsTheSampleInsteadOfBiasingIt() {
    Engine engine = Internals.engine(new Drifting(-1, -30, 40, 25, 3).model());
    Worker worker = new Worker(engine, engine.cpu());
    Track track = Track.after(engine, Sequence.builder("s").build(), Reading.WHOLE, worker);
    Outlook outlook = new Outlook(track, worker, 0, Thinning.POINTS, Selection.ALL, true);
    Bound proved = Thinning.provedBound();
    Bound atTheEnds =
        (state, scores, from, to) ->
            2
                * Math.max(
                    proved.over(state, scores, from, from), proved.over(state, scores, to, to));
    SplittableRandom random = new SplittableRandom(0);
    assertThrows(IllegalStateException.class, () -> drawMany(atTheEnds, track, outlook, random));
    drawMany(proved, track, outlook, random);
  }

  private static void drawMany(Bound bound, Track track, Outlook outlook, SplittableRandom random) {
    for (int i = 0; i < 200; i++) {
      assertTrue(new Thinning(bound, random).next(track, outlook, 1e9).isPresent());
    }
  }

  private static double highest(Outlook outlook, double from, double to) {
    double[] delays = new double[GRID];
    Arrays.setAll(delays, i -> from + (to - from) * Math.pow(i / (GRID - 1.0), 4));
    Rates rates = outlook.run(delays);
    Arrays.setAll(delays, rates::total);
    return Arrays.stream(delays).max().orElseThrow();
  }
}
