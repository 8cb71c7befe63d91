package dev.ndtt.internal.simd;

import java.util.Arrays;

/**
 * Sums {@code softplus(shift + x)} over one list of scores, for one shift after another.
 *
 * <p>Where events are many, each is rare, and {@code softplus(z) = e^z - e^2z / 2 + e^3z / 3 - ...}
 * converges fast. The powers of {@code e^x} are then summed once, and a shift costs only the terms
 * of the series: a product costs the sum of its sides, and not their product.
 */
public final class SoftplusSums {
  /** The series is cut where its next term is below {@code exp(-PRECISION)} of the first. */
  private static final double PRECISION = 18;

  private static final int MOST_TERMS = 24;

  /** Floats are added in runs this long, so that a million of them lose no digits. */
  private static final int RUN = 1_024;

  /** The kernels take whole vectors of up to this many lanes. */
  private static final int PAD = 16;

  /** A score whose softplus adds nothing. */
  private static final float NEVER = -1e9f;

  private final Kernels kernels;

  /** Sums of {@code exp(k x)}, and the weight of each in the slopes, for k from 1. */
  private final double[] powerSums = new double[MOST_TERMS];

  private final double[] powerWeights = new double[MOST_TERMS];

  /**
   * Rows of the scores, the sums of their slopes, and the scores less the largest; then room for
   * two runs.
   */
  private float[] work = new float[0];

  private int count;
  private int row;
  private int powers;
  private int mostPowers;
  private float largest;
  private double slope;

  public SoftplusSums(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Takes the scores {@code scale * list[first + j * stride]}, for about so many shifts. */
  public void begin(float[] list, int first, int stride, int count, float scale, int shifts) {
    this.count = count;
    row = (count + PAD - 1) & -PAD;
    if (work.length < 3 * row + 2 * RUN) {
      work = new float[3 * row + 2 * RUN];
    }
    largest = Float.NEGATIVE_INFINITY;
    for (int j = 0; j < count; j++) {
      work[j] = scale * list[first + j * stride];
      if (work[j] > largest || Float.isNaN(work[j])) {
        largest = work[j];
      }
    }
    Arrays.fill(work, count, row, NEVER);
    kernels.elementwise().clear(work, row, row);
    Arrays.fill(powerWeights, 0);
    powers = 0;
    mostPowers = Math.min(MOST_TERMS, shifts);
  }

  /** Returns the sum for a shift. If asked, it also keeps the slopes of the terms. */
  public double sum(double shift, boolean withSlopes) {
    slope = 0;
    double top = shift + largest;
    if (!(top * mostPowers <= -PRECISION)) {
      return sumEach((float) shift, withSlopes);
    }
    double base = Math.exp(top);
    double power = -1;
    double sum = 0;
    for (int k = 0; k < mostPowers && top * k > -PRECISION; k++) {
      if (k == powers) {
        powerSums[powers++] = sumOfPowers(k + 1);
      }
      power *= -base;
      powerWeights[k] += withSlopes ? power : 0;
      slope += power * powerSums[k];
      sum += power * powerSums[k] / (k + 1);
    }
    return sum;
  }

  /** Returns the slope of the last sum by its shift. */
  public double slope() {
    return slope;
  }

  /** Returns the slope by a score, summed over the shifts. Call {@link #endShifts} first. */
  public float slope(int score) {
    return work[row + score];
  }

  /** Gathers the slopes that the series has left to be taken. */
  public void endShifts() {
    for (int k = 0; k < powers; k++) {
      float weight = (float) powerWeights[k];
      powerWeights[k] = 0;
      for (int at = 0; at < count; at += RUN) {
        int run = Math.min(RUN, row - at);
        kernels.elementwise().exp(work, 2 * row + at, 3 * row, run, k + 1);
        for (int j = 0; j < run; j++) {
          work[row + at + j] += weight * work[3 * row + j];
        }
      }
    }
  }

  private double sumEach(float shift, boolean withSlopes) {
    Elementwise elementwise = kernels.elementwise();
    double sum = 0;
    for (int at = 0; at < row; at += RUN) {
      int run = Math.min(RUN, row - at);
      kernels.softplus().apply(work, at, shift, 3 * row, run);
      sum += elementwise.sum(work, 3 * row, run);
      if (withSlopes) {
        elementwise.add(work, 3 * row + run, work, row + at, run);
        slope += elementwise.sum(work, 3 * row + run, run);
      }
    }
    return sum;
  }

  private double sumOfPowers(int k) {
    for (int j = 0; k == 1 && j < row; j++) {
      work[2 * row + j] = work[j] - largest;
    }
    double sum = 0;
    for (int at = 0; at < row; at += RUN) {
      int run = Math.min(RUN, row - at);
      kernels.elementwise().exp(work, 2 * row + at, 3 * row, run, k);
      sum += kernels.elementwise().sum(work, 3 * row, run);
    }
    return sum;
  }
}
