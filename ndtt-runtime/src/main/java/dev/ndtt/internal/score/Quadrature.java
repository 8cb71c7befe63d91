package dev.ndtt.internal.score;

/**
 * Gauss-Kronrod quadrature, 15 points a panel, in the variable {@code s = log(1 + t / scale)}.
 *
 * <p>An intensity is a smooth function of terms {@code exp(-decay * t)}, whose rates may differ a
 * thousandfold. In {@code s} all of them change at the same gentle pace, so an interval needs
 * panels in proportion to the log of its length. Each level of refinement doubles the panels and
 * halves the scale.
 */
public final class Quadrature {
  public static final int PANEL_POINTS = 15;

  private static final double FIRST_SCALE = 0.25;
  private static final double PANEL_WIDTH = 3;

  /** The nodes on (-1, 0]; the others mirror them. */
  private static final double[] NODES = {
    -0.991455371120812639,
    -0.949107912342758525,
    -0.864864423359769073,
    -0.741531185599394440,
    -0.586087235467691130,
    -0.405845151377397167,
    -0.207784955007898468,
    0
  };

  private static final double[] KRONROD_WEIGHTS = {
    0.022935322010529225, 0.063092092629978553, 0.104790010322250184, 0.140653259715525919,
    0.169004726639267903, 0.190350578064785410, 0.204432940075298892, 0.209482141084727828
  };

  /** The 7-point Gauss rule uses every other node. */
  private static final double[] GAUSS_WEIGHTS = {
    0, 0.129484966168869693, 0, 0.279705391489276668,
    0, 0.381830050505118945, 0, 0.417959183673469388
  };

  private Quadrature() {}

  /** Returns the number of points for an interval, whose length is in the model's time unit. */
  public static int points(double length, int level) {
    int panels = (int) Math.max(1, Math.ceil(Math.log1p(length / FIRST_SCALE) / PANEL_WIDTH));
    return PANEL_POINTS * (panels << level);
  }

  /** Writes where the points lie, in ascending order, and their weights. */
  public static void place(
      double length, int level, int points, float[] delays, float[] weights, int first) {
    double scale = FIRST_SCALE / (1 << level);
    double halfWidth = Math.log1p(length / scale) * PANEL_POINTS / (2.0 * points);
    for (int point = 0; point < points; point++) {
      int panel = point / PANEL_POINTS;
      int node = mirrored(point);
      double x = point % PANEL_POINTS == node ? NODES[node] : -NODES[node];
      double grown = Math.exp(halfWidth * (2 * panel + 1 + x));
      delays[first + point] = (float) (scale * (grown - 1));
      weights[first + point] = (float) (halfWidth * KRONROD_WEIGHTS[node] * scale * grown);
    }
  }

  /** Returns how far the Gauss rule is from the Kronrod rule, summed over the panels. */
  public static double error(int points, float[] values, float[] weights, int first) {
    double error = 0;
    for (int panel = first; panel < first + points; panel += PANEL_POINTS) {
      double gap = 0;
      for (int point = 0; point < PANEL_POINTS; point++) {
        double share = 1 - GAUSS_WEIGHTS[mirrored(point)] / KRONROD_WEIGHTS[mirrored(point)];
        gap += share * weights[panel + point] * values[panel + point];
      }
      error += Math.abs(gap);
    }
    return error;
  }

  private static int mirrored(int point) {
    return Math.min(point % PANEL_POINTS, PANEL_POINTS - 1 - point % PANEL_POINTS);
  }
}
