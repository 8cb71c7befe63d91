package dev.ndtt.compiler.oracle;

import dev.ndtt.compiler.oracle.Layers.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The memory of a launched atom. In discrete time it does not drift: its start is its target. */
record Cell(double time, double[] start, double[] target, double[] decay) {
  private static final int TARGET_GATES = 3;
  private static final int DECAY_GATE = 6;

  static Cell empty(int rows) {
    return new Cell(0, new double[rows], new double[rows], new double[rows]);
  }

  double value(int row, double now) {
    return target[row] + (start[row] - target[row]) * Math.exp(-decay[row] * (now - time));
  }

  /** Returns the cell after a step, given the gates of each instantiation that launches it. */
  Cell updated(double now, List<Output> gates, boolean discrete) {
    Cell next = new Cell(now, start.clone(), target.clone(), new double[start.length]);
    for (int row = 0; row < start.length; row++) {
      double value = value(row, now);
      next.start[row] = value;
      List<double[]> sharesAndRates = new ArrayList<>();
      for (List<Output> rule : Layers.byRule(gates)) {
        double beta = rule.get(0).beta();
        double[] a = increments(rule, row, 0, value);
        next.start[row] += Layers.pool(beta, a);
        if (!discrete) {
          double[] b = increments(rule, row, TARGET_GATES, target[row]);
          next.target[row] += Layers.pool(beta, b);
          double[] sharesOfA = shares(beta, a);
          double[] sharesOfB = shares(beta, b);
          for (int m = 0; m < rule.size(); m++) {
            double rate = Layers.softplus(gate(rule.get(m), DECAY_GATE, row));
            sharesAndRates.add(new double[] {sharesOfA[m] + sharesOfB[m], rate});
          }
        }
      }
      if (discrete) {
        next.target[row] = next.start[row];
      } else {
        next.decay[row] =
            harmonicMean(sharesAndRates, Math.abs(next.target[row] - next.start[row]));
      }
    }
    return next;
  }

  private double[] increments(List<Output> rule, int row, int first, double value) {
    return rule.stream()
        .mapToDouble(
            gates ->
                (sigmoid(gate(gates, first, row)) - 1) * value
                    + sigmoid(gate(gates, first + 1, row))
                        * (2 * sigmoid(gate(gates, first + 2, row)) - 1))
        .toArray();
  }

  private double gate(Output gates, int block, int row) {
    return gates.values()[block * start.length + row];
  }

  private static double[] shares(double beta, double[] increments) {
    double[] sizes = Arrays.stream(increments).map(Math::abs).toArray();
    double sum = Arrays.stream(sizes).map(size -> Math.pow(size, beta)).sum();
    double pooled = Layers.pool(beta, sizes);
    Arrays.setAll(sizes, m -> sum == 0 ? 0 : pooled * Math.pow(sizes[m], beta) / sum);
    return sizes;
  }

  private static double harmonicMean(List<double[]> sharesAndRates, double gap) {
    boolean equal = sharesAndRates.stream().allMatch(each -> each[0] + gap == 0);
    double weights = 0;
    double times = 0;
    for (double[] each : sharesAndRates) {
      double weight = equal ? 1 : each[0] + gap;
      weights += weight;
      times += weight / each[1];
    }
    return weights / times;
  }

  private static double sigmoid(double x) {
    return 1 / (1 + Math.exp(-x));
  }
}
