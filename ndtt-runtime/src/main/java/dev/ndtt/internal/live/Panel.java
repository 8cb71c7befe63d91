package dev.ndtt.internal.live;

import static dev.ndtt.internal.live.Chebyshev.NODES;

/**
 * A stretch of a {@link Survival} curve, fitted in {@code s = log(1 + delay / SCALE)}. In that
 * variable all the decays of the cells are equally gentle, however their rates differ.
 */
final class Panel {
  private static final double SCALE = 0.25;

  /** Of the integrals so far, the share by which the fits of one panel may be off. */
  private static final double TOLERANCE = 5e-5;

  private static final int MOST_ITERATIONS = 60;

  final double from;
  final double width;

  /** The integral of the total intensity up to the panel, and up to its end. */
  final double hazardBefore;

  final double hazard;

  /** The integral of the survival function up to the panel's end. */
  final double area;

  final double lastRate;
  final boolean isAccurate;

  /** The survival function times {@code d delay / dx}, at each node. */
  private final double[] survivals = new double[NODES];

  private final Chebyshev slope;
  private final Chebyshev rise;

  Panel(
      double from, double width, double hazardBefore, double areaBefore, double[] at, Rates rates) {
    this.from = from;
    this.width = width;
    this.hazardBefore = hazardBefore;
    double[] slopes = new double[NODES];
    for (int node = 0; node < NODES; node++) {
      survivals[node] = (at[node] + SCALE) * width / 2;
      slopes[node] = rates.total(node) * survivals[node];
    }
    lastRate = slopes[NODES - 1] / survivals[NODES - 1];
    slope = Chebyshev.through(slopes);
    rise = slope.integral();
    double[] rises = rise.atNodes();
    double sum = areaBefore;
    for (int node = 0; node < NODES; node++) {
      survivals[node] *= Math.exp(-hazardBefore - Math.max(0, rises[node]));
      sum += mass(node);
    }
    hazard = hazardBefore + rises[NODES - 1];
    area = sum;
    isAccurate =
        Chebyshev.error(slopes) <= TOLERANCE * hazard
            && Chebyshev.error(survivals) <= TOLERANCE * area;
  }

  static double delay(double s) {
    return SCALE * Math.expm1(s);
  }

  static double place(double delay) {
    return Math.log1p(delay / SCALE);
  }

  /** Returns the delays of the nodes of a panel. */
  static double[] delays(double from, double width) {
    double[] delays = new double[NODES];
    for (int node = 0; node < NODES; node++) {
      delays[node] = delay(from + width * (1 + Chebyshev.node(node)) / 2);
    }
    return delays;
  }

  double to() {
    return from + width;
  }

  /** Returns a node's weight in the integral of a function times the survival function. */
  double mass(int node) {
    return Chebyshev.weight(node) * survivals[node];
  }

  double hazardAt(double s) {
    return hazardBefore + Math.max(0, rise.at(2 * (s - from) / width - 1));
  }

  /** Returns where the hazard has a value, by Newton's method within a shrinking bracket. */
  double placeOf(double wanted) {
    double low = -1;
    double high = 1;
    double x = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double excess = hazardBefore + rise.at(x) - wanted;
      if (Math.abs(excess) <= 1e-9 * wanted) {
        break;
      }
      low = excess < 0 ? x : low;
      high = excess < 0 ? high : x;
      double next = x - excess / slope.at(x);
      x = next > low && next < high ? next : (low + high) / 2;
    }
    return from + width * (1 + x) / 2;
  }
}
