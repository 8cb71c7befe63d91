package experiments;

import experiments.Outcome.Block;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** A column of the tables. */
record Measure(String title, int decimals, ToDoubleFunction<Block> formula) {
  static final Measure LOG_LIKELIHOOD =
      new Measure("Log-likelihood an event", 3, sum -> sum.logLikelihood() / sum.events());
  static final Measure ERROR =
      new Measure("Error rate, %", 1, sum -> 100 * sum.errors() / sum.events());

  private static final int DRAWS = 10_000;

  /** A value with its 95% interval. */
  record Interval(double value, double low, double high) {}

  static Measure rmse(String title, int decimals) {
    return new Measure(title, decimals, sum -> Math.sqrt(sum.squaredError() / sum.events()));
  }

  static Measure givenError(String title) {
    return new Measure(title, 1, sum -> 100 * sum.givenErrors() / sum.events());
  }

  double of(Outcome outcome) {
    return formula.applyAsDouble(outcome.total());
  }

  /** Returns the percentile interval from resampling the blocks. */
  Interval bootstrap(Outcome outcome) {
    List<Block> blocks = outcome.blocks();
    SplittableRandom random = new SplittableRandom(0);
    double[] values = new double[DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      Block sum = Block.ZERO;
      for (int i = 0; i < blocks.size(); i++) {
        sum = sum.plus(blocks.get(random.nextInt(blocks.size())));
      }
      values[draw] = formula.applyAsDouble(sum);
    }
    Arrays.sort(values);
    return new Interval(of(outcome), values[DRAWS / 40], values[DRAWS - 1 - DRAWS / 40]);
  }

  /**
   * Returns the two-sided p-value of a paired permutation test, which swaps the two models' results
   * on each block with probability one half.
   */
  double pairedTest(Outcome one, Outcome other) {
    // The margin counts as equal those sums that differ only by rounding.
    double observed = Math.abs(of(one) - of(other)) - 1e-12;
    SplittableRandom random = new SplittableRandom(0);
    int asLarge = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      Block[] sums = {Block.ZERO, Block.ZERO};
      for (int i = 0; i < one.blocks().size(); i++) {
        int side = random.nextInt(2);
        sums[side] = sums[side].plus(one.blocks().get(i));
        sums[1 - side] = sums[1 - side].plus(other.blocks().get(i));
      }
      double gap = formula.applyAsDouble(sums[0]) - formula.applyAsDouble(sums[1]);
      asLarge += Math.abs(gap) >= observed ? 1 : 0;
    }
    return (asLarge + 1.0) / (DRAWS + 1);
  }

  String cell(Outcome outcome) {
    Interval interval = bootstrap(outcome);
    return "%s (%s, %s)"
        .formatted(spell(interval.value()), spell(interval.low()), spell(interval.high()));
  }

  private String spell(double value) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
