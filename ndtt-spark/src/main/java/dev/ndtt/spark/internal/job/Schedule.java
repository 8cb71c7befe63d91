package dev.ndtt.spark.internal.job;

import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.fit.Plan;
import dev.ndtt.spark.internal.log.Packed;
import java.io.Serializable;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * How an epoch is cut into rounds, each of which is one Spark job.
 *
 * @param plan for synchronous steps its batch spans all partitions, and otherwise one
 * @param window where back-propagation is cut
 */
record Schedule(Plan plan, long window, int rounds, int localSteps) implements Serializable {
  /** A synchronous minibatch has by default at least so many sequences for each partition. */
  private static final int FEWEST_A_TASK = 8;

  /** Fills in what the user left open, as training on one machine does. */
  static Schedule of(Plan.Wishes wishes, int localSteps, List<Stock> stocks) {
    LongSummaryStatistics lengths = Stock.lengths(stocks);
    long events = stocks.stream().mapToLong(stock -> stock.events).sum();
    int partitions = stocks.size();
    Plan alone = Plan.of(wishes, lengths, events);
    if (localSteps == 1) {
      int batch =
          wishes.batch() > 0 ? wishes.batch() : Math.max(alone.batch(), FEWEST_A_TASK * partitions);
      // All windows of a minibatch go into one step.
      Plan plan = Plan.of(with(wishes, wishes.epochs(), batch, Plan.WHOLE), lengths, events);
      return new Schedule(plan, alone.window(), Math.toIntExact(plan.steps()), 1);
    }
    // Partitions that step side by side advance as if they shared one large minibatch.
    int wide = (int) Math.min(Integer.MAX_VALUE, (long) alone.batch() * partitions);
    Plan together = Plan.of(with(wishes, wishes.epochs(), wide, alone.window()), lengths, events);
    Plan plan =
        Plan.of(with(wishes, together.epochs(), alone.batch(), alone.window()), lengths, events);
    long rounds =
        Math.min((together.steps() + localSteps - 1) / localSteps, lengths.getCount() / wide);
    return new Schedule(plan, alone.window(), Math.toIntExact(Math.max(1, rounds)), localSteps);
  }

  private static Plan.Wishes with(Plan.Wishes wishes, int epochs, int batch, long window) {
    return new Plan.Wishes(epochs, batch, (int) Math.min(Integer.MAX_VALUE, window), wishes.rate());
  }

  /** Returns a sequence's round in an epoch. It does not depend on the partition that holds it. */
  static int roundOf(Packed sequence, long seed, int epoch, int rounds) {
    return (int) (sequence.draw(Seeds.mix(seed, epoch)) * rounds);
  }

  boolean isSynchronous() {
    return localSteps == 1;
  }
}
