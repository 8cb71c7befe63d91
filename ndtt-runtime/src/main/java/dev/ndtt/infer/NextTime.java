package dev.ndtt.infer;

import dev.ndtt.internal.live.Survival;

/**
 * When the next event will come, if no exogenous one comes first. These are times, and not waits.
 *
 * @param expected the mean, which has the least squared error
 * @param median the time that it is as likely to precede as to follow
 * @param low the time that it precedes with probability 5%
 * @param high the time that it follows with probability 5%
 */
public record NextTime(double expected, double median, double low, double high) {
  static NextTime of(Survival survival) {
    return new NextTime(
        survival.mean(), survival.quantile(0.5), survival.quantile(0.05), survival.quantile(0.95));
  }

  static NextTime exactly(double time) {
    return new NextTime(time, time, time, time);
  }
}
