package dev.ndtt.internal.sample;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.graph.Matrix;
import java.util.Arrays;

/**
 * Bounds the scores of a graph over a window of delays, by running it on intervals.
 *
 * <p>The proof is an induction over the nodes. Each element of a cell moves one way from its start
 * to its target, so it stays between its values at the window's ends. A product with a matrix is
 * largest where each input is at the end that its weight's sign favours. Sums, tanh and pooling
 * never fall when an input rises. So the lower ends give a lower end, and the upper an upper one;
 * and softplus rises too, so upper scores give an upper intensity. Every interval is widened by far
 * more than a run in single precision can round.
 */
final class Bounds {
  private static final double SLACK = 1e-4;
  private static final double LEAST_SLACK = 1e-6;

  private float[] lows = new float[0];
  private float[] highs = new float[0];
  private float[] scores = new float[0];
  private double[] poolLows = new double[0];
  private double[] poolHighs = new double[0];
  private Graph graph = new Graph();
  private int[] code = new int[0];
  private float[] cells = new float[0];
  private float from;
  private float to;

  /** Returns an upper bound of each score, in the slot of its first point. */
  float[] upperScores(Graph scored, float[] store, float firstDelay, float lastDelay) {
    graph = scored;
    code = graph.code();
    cells = store;
    from = firstDelay;
    to = lastDelay;
    // The last floats are for the score at hand.
    if (lows.length <= graph.floats()) {
      lows = new float[2 * graph.floats()];
      highs = new float[lows.length];
    }
    if (scores.length < graph.slots()) {
      scores = new float[2 * graph.slots()];
    }
    lows[Graph.ONE] = 1;
    highs[Graph.ONE] = 1;
    for (int batch = 0; batch < graph.firstBatch(graph.segments()); batch++) {
      for (int at = graph.codeStart(batch); at < graph.codeEnd(batch); ) {
        at = run(graph.kind(batch), graph.parameter(batch), at);
      }
    }
    return scores;
  }

  /** Runs one record, and returns where the next starts. */
  private int run(Kind kind, int parameter, int record) {
    return switch (kind) {
      case LOAD -> load(parameter, record);
      case PROJECT, PROJECT_SCORE -> project(graph.matrices().get(parameter), record);
      case EMBED -> embed(parameter, record);
      case SCORES -> scores(record);
      default -> throw new IllegalArgumentException("scores between steps need no " + kind);
    };
  }

  /** A cell's values are exact, and only {@link #drift} reads them. */
  private int load(int dimension, int record) {
    System.arraycopy(cells, code[record + 1], lows, code[record], Graph.cellSize(dimension, false));
    return record + 2;
  }

  private int project(Matrix matrix, int record) {
    float[] weights = matrix.tensor().values();
    int source = Graph.offset(code[record + 1]);
    for (int output = 0; output < matrix.outputs(); output++) {
      int row = matrix.start() + output * matrix.tensor().columns();
      double middle = 0;
      double radius = 0;
      for (int input = 0; input < matrix.inputs(); input++) {
        double low = lows[source + input];
        double high = highs[source + input];
        middle += weights[row + input] * (high + low);
        // No input is larger than 1, so this much slack covers the rounding of the sum.
        radius += Math.abs(weights[row + input]) * (high - low + SLACK);
      }
      lows[code[record] + output] = (float) ((middle - radius) / 2);
      highs[code[record] + output] = (float) ((middle + radius) / 2);
    }
    return record + 3;
  }

  private int embed(int dimension, int record) {
    int out = code[record];
    int end = sum(record + 3, dimension, out);
    for (int i = out; i < out + dimension; i++) {
      lows[i] = (float) (tanh(lows[i]) - LEAST_SLACK);
      highs[i] = (float) (tanh(highs[i]) + LEAST_SLACK);
    }
    return end;
  }

  private int scores(int record) {
    int points = code[record + 2];
    int at = record + 4;
    for (int i = 0; i < code[record + 3]; i++) {
      at = sum(at, 1, graph.floats());
      scores[code[record] + i * points] = highs[graph.floats()];
    }
    return at;
  }

  private int sum(int record, int dimension, int out) {
    Arrays.fill(lows, out, out + dimension, 0);
    Arrays.fill(highs, out, out + dimension, 0);
    if (code[record] != 0) {
      drift(Graph.offset(code[record]), Float.intBitsToFloat(code[record + 1]), dimension, out);
    }
    int terms = record + 2;
    for (int i = 0; i < dimension; i++) {
      add(out + i, terms(terms, lows, i), terms(terms, highs, i));
    }
    int at = terms + 1 + code[terms];
    for (int pools = code[at++]; pools > 0; pools--) {
      at = pool(at, dimension, out);
    }
    return at;
  }

  private void drift(int cell, float age, int dimension, int out) {
    int width = Graph.pad(dimension);
    for (int i = 0; i < dimension; i++) {
      double target = lows[cell + width + i];
      double gap = lows[cell + i] - target;
      double decay = lows[cell + 2 * width + i];
      double early = target + gap * Math.exp(-decay * (age + from));
      double late = target + gap * Math.exp(-decay * (age + to));
      double slack = SLACK * (Math.abs(target) + Math.abs(gap));
      add(out + i, Math.min(early, late) - slack, Math.max(early, late) + slack);
    }
  }

  private double terms(int record, float[] ends, int element) {
    double sum = 0;
    for (int term = record + 1; term <= record + code[record]; term++) {
      sum += ends[Graph.offset(code[term]) + element];
    }
    return sum;
  }

  private int pool(int record, int dimension, int out) {
    double b = code[record] == 0 ? 0 : graph.matrices().get(code[record] - 1).tensor().values()[0];
    int count = code[record + 1];
    if (poolLows.length < count) {
      poolLows = new double[2 * count];
      poolHighs = new double[2 * count];
    }
    int at = record + 2;
    for (int i = 0; i < dimension; i++) {
      at = record + 2;
      for (int input = 0; input < count; input++, at += 1 + code[at]) {
        poolLows[input] = terms(at, lows, i);
        poolHighs[input] = terms(at, highs, i);
      }
      add(out + i, pooled(poolLows, count, 1 + b * b), pooled(poolHighs, count, 1 + b * b));
    }
    return at;
  }

  private static double pooled(double[] inputs, int count, double beta) {
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, Math.abs(inputs[i]));
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += signedPower(inputs[i] / largest, beta);
    }
    return largest * signedPower(sum, 1 / beta);
  }

  private void add(int at, double low, double high) {
    lows[at] = (float) (lows[at] + low - SLACK * Math.abs(low));
    highs[at] = (float) (highs[at] + high + SLACK * Math.abs(high));
  }

  private static double signedPower(double base, double exponent) {
    return Math.copySign(Math.pow(Math.abs(base), exponent), base);
  }

  /** Several times faster than {@link Math#tanh}, and as good to within the slack. */
  private static double tanh(double x) {
    return 1 - 2 / (Math.exp(2 * x) + 1);
  }
}
