package dev.ndtt.internal.live;

import dev.ndtt.internal.simd.Kernels;
import dev.ndtt.internal.simd.SoftplusSums;

/**
 * Sums {@code link(shift + x)} over one list of scores, for one shift after another. The link is
 * softplus in continuous time, and exp in discrete time.
 */
final class PairSums {
  private static final Kernels KERNELS = Kernels.fastest();

  /** Keeps intensities, and sums of them, positive and finite. */
  private static final double LARGEST_EXPONENT = 600;

  private final boolean discrete;
  private final SoftplusSums softplusSums = new SoftplusSums(KERNELS);
  private float[] scores = new float[0];
  private double logSum;

  PairSums(boolean discrete) {
    this.discrete = discrete;
  }

  double link(double score) {
    return discrete ? exp(score) : Math.max(score, 0) + Math.log1p(exp(-Math.abs(score)));
  }

  /** Returns an array for so many scores. Fill it, and then call {@link #prepare}. */
  float[] room(int count) {
    if (scores.length < count) {
      scores = new float[count];
    }
    return scores;
  }

  void prepare(int count, int shifts) {
    if (!discrete) {
      softplusSums.begin(scores, 0, 1, count, 1, shifts);
      return;
    }
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, scores[i]);
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Math.exp(scores[i] - largest);
    }
    logSum = largest + Math.log(sum);
  }

  double sum(double shift) {
    return discrete
        ? exp(shift + logSum)
        : Math.max(softplusSums.sum(shift, false), Math.exp(-LARGEST_EXPONENT));
  }

  private static double exp(double exponent) {
    return Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(exponent, LARGEST_EXPONENT)));
  }
}
