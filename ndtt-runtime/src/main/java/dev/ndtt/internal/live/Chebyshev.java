package dev.ndtt.internal.live;

/** The polynomial on [-1, 1] through a function's values at {@link #node}s, as a Chebyshev sum. */
final class Chebyshev {
  static final int NODES = 16;

  private static final int DEGREE = NODES - 1;

  /** {@code T_k} at each node, for one degree more than a fit has, which its integral needs. */
  private static final double[][] BASIS = new double[NODES + 1][NODES];

  private static final double[] WEIGHTS = new double[NODES];

  static {
    for (int degree = 0; degree <= NODES; degree++) {
      for (int node = 0; node < NODES; node++) {
        BASIS[degree][node] = Math.cos(degree * Math.PI * (DEGREE - node) / DEGREE);
      }
    }
    for (int node = 0; node < NODES; node++) {
      double[] unit = new double[NODES];
      unit[node] = 1;
      WEIGHTS[node] = through(unit).integral().at(1);
    }
  }

  private final double[] coefficients;

  private Chebyshev(double[] coefficients) {
    this.coefficients = coefficients;
  }

  /** Returns a node. They rise from -1 to 1, and crowd towards both ends. */
  static double node(int index) {
    return BASIS[1][index];
  }

  /** Returns a node's weight in the integral from -1 to 1, by the rule of Clenshaw and Curtis. */
  static double weight(int index) {
    return WEIGHTS[index];
  }

  static Chebyshev through(double[] values) {
    double[] coefficients = new double[NODES];
    for (int degree = 0; degree < NODES; degree++) {
      coefficients[degree] = coefficient(values, degree);
    }
    return new Chebyshev(coefficients);
  }

  /** Estimates the error of a fit by the size of its last two terms. */
  static double error(double[] values) {
    return Math.abs(coefficient(values, DEGREE - 1)) + Math.abs(coefficient(values, DEGREE));
  }

  /** Returns the integral from -1. */
  Chebyshev integral() {
    double[] integral = new double[coefficients.length + 1];
    for (int degree = 1; degree < integral.length; degree++) {
      double below = (degree == 1 ? 2 : 1) * coefficients[degree - 1];
      double above = degree + 1 < coefficients.length ? coefficients[degree + 1] : 0;
      integral[degree] = (below - above) / (2 * degree);
      integral[0] += degree % 2 == 0 ? -integral[degree] : integral[degree];
    }
    return new Chebyshev(integral);
  }

  /** Returns the value at a place, by Clenshaw's recurrence. */
  double at(double x) {
    double next = 0;
    double afterNext = 0;
    for (int degree = coefficients.length - 1; degree > 0; degree--) {
      double current = coefficients[degree] - afterNext + 2 * x * next;
      afterNext = next;
      next = current;
    }
    return coefficients[0] + x * next - afterNext;
  }

  /** Returns the values at the nodes. */
  double[] atNodes() {
    double[] values = new double[NODES];
    for (int degree = 0; degree < coefficients.length; degree++) {
      for (int node = 0; node < NODES; node++) {
        values[node] += coefficients[degree] * BASIS[degree][node];
      }
    }
    return values;
  }

  private static double coefficient(double[] values, int degree) {
    double[] basis = BASIS[degree];
    double sum = (values[0] * basis[0] + values[DEGREE] * basis[DEGREE]) / 2;
    for (int node = 1; node < DEGREE; node++) {
      sum += values[node] * basis[node];
    }
    return sum * (degree == 0 || degree == DEGREE ? 1 : 2) / DEGREE;
  }
}
