package dev.ndtt.compiler.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;

/**
 * The time-rescaling check. Under the true model, the integrals of the total intensity between
 * events are independent and exponential with mean 1.
 *
 * @param distance the Kolmogorov-Smirnov statistic
 */
record Rescaling(double distance, double p, double mean, List<Quantile> quantiles) {
  private static final int POINTS = 100;

  /** An order statistic, with its median and its central 95% under the true model. */
  record Quantile(double observed, double expected, double low, double high) {}

  static Rescaling of(double[] integrals) {
    double[] sorted = Arrays.stream(integrals).sorted().toArray();
    int count = sorted.length;
    // Evenly spaced along the axis, which in ranks means ever closer to the largest.
    List<Quantile> quantiles =
        IntStream.rangeClosed(0, POINTS)
            .map(i -> count + 1 - (int) Math.round(Math.pow(count, 1 - (double) i / POINTS)))
            .distinct()
            .mapToObj(rank -> quantile(sorted, rank))
            .toList();
    double mean = Arrays.stream(sorted).sum() / count;
    if (count < 2) {
      return new Rescaling(Double.NaN, Double.NaN, mean, quantiles);
    }
    var test = KolmogorovSmirnovTest.withDefaults().test(sorted, x -> -Math.expm1(-x));
    return new Rescaling(test.getStatistic(), test.getPValue(), mean, quantiles);
  }

  /** The k-th least of n uniform values follows Beta(k, n + 1 - k). */
  private static Quantile quantile(double[] sorted, int rank) {
    BetaDistribution uniform = BetaDistribution.of(rank, sorted.length + 1 - rank);
    return new Quantile(
        sorted[rank - 1],
        -Math.log1p(-uniform.inverseCumulativeProbability(0.5)),
        -Math.log1p(-uniform.inverseCumulativeProbability(0.025)),
        -Math.log1p(-uniform.inverseCumulativeProbability(0.975)));
  }
}
