package dev.ndtt.infer;

import dev.ndtt.internal.access.Internals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * How good some predictions were, each figure with a 95% bootstrap interval. Neighbouring events
 * are alike, so the bootstrap draws runs of them: from 512 to 1,024 runs, or single events where
 * there are fewer. It takes constant memory, and is for one thread at a time.
 */
public final class Accuracy {
  private static final int MOST_RUNS = 1024;
  private static final int RESAMPLES = 1000;

  /** The sums that a run keeps. */
  private static final int TIMED = 0;

  private static final int SQUARED_ERROR = 1;
  private static final int COVERED = 2;
  private static final int RANKED = 3;
  private static final int MISSED = 4;
  private static final int LISTED = 5;
  private static final int SUMS = 6;

  static {
    Internals.INFER.give(new Access());
  }

  private final long seed;
  private final List<double[]> runs = new ArrayList<>();
  private long runLength = 1;
  private long events;

  /**
   * A figure with its interval.
   *
   * @param value the figure
   * @param low the 2.5th percentile of the resampled figures
   * @param high their 97.5th percentile
   */
  public record Figure(double value, double low, double high) {}

  /** Starts with no predictions; the seed is for the bootstrap. */
  public Accuracy(long seed) {
    this.seed = seed;
  }

  /** Returns the accuracy of some predictions. */
  public static Accuracy of(List<Prediction> predictions, long seed) {
    Accuracy accuracy = new Accuracy(seed);
    predictions.forEach(accuracy::add);
    return accuracy;
  }

  /** Joins what {@link #asPartOf} gave; no prediction may be added after. */
  static Accuracy ofParts(List<double[]> parts, long seed) {
    Accuracy accuracy = new Accuracy(seed);
    for (double[] part : parts) {
      accuracy.events += (long) part[0];
      for (int at = 1; at < part.length; at += SUMS) {
        accuracy.runs.add(Arrays.copyOfRange(part, at, at + SUMS));
      }
    }
    return accuracy;
  }

  /** Returns the events, and then the sums of this part's share of the runs. */
  double[] asPartOf(int parts) {
    int kept = Math.min(runs.size(), Math.max(1, MOST_RUNS / parts));
    double[] part = new double[1 + kept * SUMS];
    part[0] = (double) events;
    for (int run = 0; run < runs.size(); run++) {
      for (int sum = 0; sum < SUMS; sum++) {
        part[1 + run * kept / runs.size() * SUMS + sum] += runs.get(run)[sum];
      }
    }
    return part;
  }

  /** Counts one more prediction. */
  public void add(Prediction prediction) {
    if (events == runLength * MOST_RUNS) {
      joinRunsInPairs();
    }
    if (events++ % runLength == 0) {
      runs.add(new double[SUMS]);
    }
    double[] sums = runs.get(runs.size() - 1);
    double time = prediction.time();
    prediction
        .nextTime()
        .ifPresent(
            next -> {
              sums[TIMED]++;
              sums[SQUARED_ERROR] += (next.expected() - time) * (next.expected() - time);
              sums[COVERED] += next.low() <= time && time <= next.high() ? 1 : 0;
            });
    if (prediction.given().isPresent() && !prediction.top().isEmpty()) {
      sums[RANKED]++;
      sums[MISSED] += prediction.rank() == 1 ? 0 : 1;
      sums[LISTED] += prediction.rank() > 0 ? 1 : 0;
    }
  }

  /** Returns the number of predictions. */
  public long events() {
    return events;
  }

  /** Returns how many count for the error rate: those that fit the given pattern, if any. */
  public long rankedEvents() {
    return (long) total(RANKED);
  }

  /** Returns the root mean squared error of the expected times, if any time was predicted. */
  public Optional<Figure> rmse() {
    return figure(SQUARED_ERROR, TIMED, Math::sqrt);
  }

  /** Returns the share of the true times that lie within their 90% intervals. */
  public Optional<Figure> coverage() {
    return figure(COVERED, TIMED, share -> share);
  }

  /** Returns the share of the true events that were not the likeliest, if any was ranked. */
  public Optional<Figure> errorRate() {
    return figure(MISSED, RANKED, share -> share);
  }

  /** Returns the share of the true events that were among those listed. */
  public Optional<Figure> topAccuracy() {
    return figure(LISTED, RANKED, share -> share);
  }

  private void joinRunsInPairs() {
    for (int run = 0; run < MOST_RUNS / 2; run++) {
      double[] first = runs.get(2 * run);
      double[] second = runs.get(2 * run + 1);
      Arrays.setAll(first, sum -> first[sum] + second[sum]);
      runs.set(run, first);
    }
    runs.subList(MOST_RUNS / 2, MOST_RUNS).clear();
    runLength *= 2;
  }

  private double total(int sum) {
    return runs.stream().mapToDouble(run -> run[sum]).sum();
  }

  private Optional<Figure> figure(int sum, int count, DoubleUnaryOperator finish) {
    double[][] counted = runs.stream().filter(run -> run[count] > 0).toArray(double[][]::new);
    if (counted.length == 0) {
      return Optional.empty();
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[] means = new double[RESAMPLES];
    Arrays.setAll(means, resample -> resampledMean(counted, sum, count, random));
    Arrays.sort(means);
    return Optional.of(
        new Figure(
            finish.applyAsDouble(total(sum) / total(count)),
            finish.applyAsDouble(means[RESAMPLES / 40]),
            finish.applyAsDouble(means[RESAMPLES - 1 - RESAMPLES / 40])));
  }

  private static double resampledMean(
      double[][] runs, int sum, int count, SplittableRandom random) {
    double above = 0;
    double below = 0;
    for (int draw = 0; draw < runs.length; draw++) {
      double[] run = runs[random.nextInt(runs.length)];
      above += run[sum];
      below += run[count];
    }
    return above / below;
  }
}
