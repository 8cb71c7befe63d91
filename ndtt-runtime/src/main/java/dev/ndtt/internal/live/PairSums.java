package dev.ndtt.internal.live;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.simd.Kernels;
import java.util.Arrays;

/**
 * Sums {@code link(shift + x)} over one list of scores, for one shift after another. The link is
 * softplus in continuous time, and exp in discrete time.
 *
 * <p>Where events are many, each is rare, and {@code softplus(z) = e^z - e^2z / 2 + e^3z / 3 - ...}
 * converges fast. The powers of {@code e^x} are then summed once, and a shift costs only the terms
 * of the series: a product costs the sum of its sides, and not their product.
 */
final class PairSums {
  private static final Kernels KERNELS = Kernels.fastest();

  /** The series serves up to this {@code z}, where its first omitted term is 1e-8 of the sum. */
  private static final double SERIES_LIMIT = -1;

  private static final int TERMS = 16;

  /** With fewer shifts than this, the vector kernel is faster than summing the powers. */
  private static final int SHIFTS_FOR_SERIES = 64;

  /** Floats are added in runs this long, so that a million of them lose no digits. */
  private static final int RUN = 1024;

  /** Keeps intensities, and sums of them, positive and finite. */
  private static final double LARGEST_EXPONENT = 600;

  private static final float NEVER = -1e9f;

  private final boolean discrete;
  private final double[] powerSums = new double[TERMS];
  private float[] scores = new float[0];
  private int padded;
  private boolean hasPowers;
  private double largest;

  PairSums(boolean discrete) {
    this.discrete = discrete;
  }

  double link(double score) {
    return discrete ? exp(score) : Math.max(score, 0) + Math.log1p(exp(-Math.abs(score)));
  }

  /** Returns an array for so many scores. Fill it, and then call {@link #prepare}. */
  float[] room(int count) {
    padded = Graph.pad(count);
    // The softplus of one run, and its slopes, go after the scores.
    if (scores.length < padded + 2 * Math.min(RUN, padded)) {
      scores = new float[padded + 2 * Math.min(RUN, padded)];
    }
    Arrays.fill(scores, count, padded, NEVER);
    return scores;
  }

  void prepare(int count, int shifts) {
    hasPowers = discrete || shifts >= SHIFTS_FOR_SERIES;
    if (!hasPowers) {
      return;
    }
    largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, scores[i]);
    }
    Arrays.fill(powerSums, 0);
    int terms = discrete ? 1 : TERMS;
    for (int i = 0; i < count; i++) {
      double base = Math.exp(scores[i] - largest);
      double power = base;
      for (int term = 0; term < terms; term++, power *= base) {
        powerSums[term] += power;
      }
    }
  }

  double sum(double shift) {
    if (discrete) {
      return exp(shift + largest) * powerSums[0];
    }
    double sum = 0;
    if (hasPowers && shift + largest <= SERIES_LIMIT) {
      double base = exp(shift + largest);
      for (int term = TERMS; term > 0; term--) {
        sum = base * (powerSums[term - 1] / term - sum);
      }
      return sum;
    }
    for (int at = 0; at < padded; at += RUN) {
      int run = Math.min(RUN, padded - at);
      KERNELS.softplus().apply(scores, at, (float) shift, padded, run);
      sum += KERNELS.elementwise().sum(scores, padded, run);
    }
    return sum;
  }

  private static double exp(double exponent) {
    return Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(exponent, LARGEST_EXPONENT)));
  }
}
