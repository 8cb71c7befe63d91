package dev.ndtt.internal.sample;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.live.Outlook;
import dev.ndtt.internal.live.Rates;
import dev.ndtt.internal.live.Track;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Draws the next event of continuous time. Window by window, it proposes times at a constant rate
 * that bounds the total intensity there, and keeps one with probability intensity over bound. The
 * windows are chosen before their proposals are made, so they change the cost but not the law.
 */
final class Thinning {
  /** The proposals that one run of the graph tries. */
  static final int POINTS = 4;

  /** A window that expects more proposals than this is shortened, which tightens its bound. */
  private static final double MOST_PROPOSALS = 24;

  /** Covers the rounding of a sum of intensities. */
  private static final double MARGIN = 1.001;

  private final Bound bound;
  private final SplittableRandom random;
  private double window = 2;

  /** An event, with {@code *} for any new entity, and its time. */
  record Drawn(double time, Atom event) {}

  /** A rate that the total intensity never passes between two delays. */
  interface Bound {
    double over(Track track, Outlook outlook, double from, double to);
  }

  Thinning(Bound bound, SplittableRandom random) {
    this.bound = bound;
    this.random = random;
  }

  /** Returns the bound that {@link Bounds} proves, for one thread. */
  static Bound provedBound() {
    Bounds bounds = new Bounds();
    return (track, outlook, from, to) -> {
      float[] scores =
          bounds.upperScores(
              outlook.graph(), track.cells(), Outlook.narrow(from), Outlook.narrow(to));
      return MARGIN * outlook.rates(scores).total(0);
    };
  }

  /**
   * Returns the first of an outlook's events after the track's time, unless the horizon is first.
   */
  Optional<Drawn> next(Track track, Outlook outlook, double horizon) {
    double unit = track.engine().timeUnit();
    double last =
        outlook.isEmpty() ? 0 : Math.min((horizon - track.time()) / unit, Outlook.FARTHEST);
    double from = 0;
    while (from < last) {
      double to = Math.min(Math.max(from + window, Math.nextUp(from)), last);
      double rate = bound.over(track, outlook, from, to);
      double proposals = rate * (to - from);
      if (proposals > MOST_PROPOSALS && to > Math.nextUp(from)) {
        window = Math.max((to - from) / 4, MOST_PROPOSALS / 2 / rate);
        continue;
      }
      if (proposals < MOST_PROPOSALS / 4 && to < last) {
        window *= proposals < 1 ? 4 : 2;
      }
      Optional<Drawn> drawn = propose(outlook, from, to, rate);
      if (drawn.isPresent()) {
        // Two events never share a time, even where the clock is too coarse for the wait.
        double time = Math.max(track.time() + unit * drawn.get().time(), Math.nextUp(track.time()));
        return Optional.of(new Drawn(Math.min(time, horizon), drawn.get().event()));
      }
      from = to;
    }
    return Optional.empty();
  }

  /** Returns the first proposal of a window that is kept, with its delay for its time. */
  private Optional<Drawn> propose(Outlook outlook, double from, double to, double rate) {
    double[] delays = new double[POINTS];
    double delay = from;
    while (delay < to) {
      for (int point = 0; point < POINTS; point++) {
        delay += random.nextExponential() / rate;
        delays[point] = delay;
      }
      if (delays[0] >= to) {
        break;
      }
      Rates rates = outlook.run(delays);
      for (int point = 0; point < POINTS && delays[point] < to; point++) {
        double total = rates.total(point);
        if (total > rate) {
          throw new IllegalStateException(
              "the total intensity, %s, passes its bound, %s, so a sample would be biased"
                  .formatted(total, rate));
        }
        if (random.nextDouble() * rate < total) {
          return Optional.of(new Drawn(delays[point], rates.draw(point, random)));
        }
      }
    }
    return Optional.empty();
  }
}
