package dev.ndtt.compiler.cli.report;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** The scores of a model that knows no rules and no history: each event has a constant rate. */
final class Baseline {
  private static final double LEAST_PSEUDO_COUNT = 1e-3;
  private static final double MOST_PSEUDO_COUNT = 1e3;

  private Baseline() {}

  /** Returns the log-likelihood of some events' times under their mean rate. */
  static double ofTimes(int events, double exposure) {
    return events * (Math.log(events / exposure) - 1);
  }

  /**
   * Returns the log-likelihood of which events occurred. Each is predicted from the counts of all
   * the others, plus the pseudo-count that does best. Its own count would flatter the baseline
   * wherever most types occur only once.
   *
   * @param possible the number of types, unless more than that occurred
   */
  static double ofTypes(List<?> events, long possible) {
    Collection<Long> counts = counts(events);
    double types = (double) Math.max(possible, counts.size());
    double best = Double.NEGATIVE_INFINITY;
    for (double pseudo = LEAST_PSEUDO_COUNT; pseudo < MOST_PSEUDO_COUNT; pseudo *= 2) {
      double sum = -events.size() * Math.log(events.size() - 1 + pseudo * types);
      for (long count : counts) {
        sum += count * Math.log(count - 1 + pseudo);
      }
      best = Math.max(best, sum);
    }
    return best;
  }

  /** Returns the error rate of always guessing the commonest event. */
  static double errorRate(List<?> events) {
    return 1 - (double) Collections.max(counts(events)) / events.size();
  }

  /** Returns the error of always guessing the mean wait; NaN if there are none. */
  static double rmse(double[] waits) {
    double mean = Arrays.stream(waits).sum() / waits.length;
    return Math.sqrt(Arrays.stream(waits).map(w -> (w - mean) * (w - mean)).sum() / waits.length);
  }

  private static Collection<Long> counts(List<?> events) {
    return events.stream().collect(groupingBy(identity(), counting())).values();
  }
}
