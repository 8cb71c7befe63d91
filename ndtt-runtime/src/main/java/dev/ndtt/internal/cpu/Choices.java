package dev.ndtt.internal.cpu;

import dev.ndtt.internal.collect.IntList;
import java.util.Arrays;

/** The two halves of a log-softmax: bare scores, and the log of the sum of their exponentials. */
final class Choices {
  private final Workspace space;
  private final Scores scores;
  private final IntList partEnds = new IntList();
  private double[] partLogs = new double[8];

  Choices(Workspace space, Scores scores) {
    this.space = space;
    this.scores = scores;
  }

  void scores(int from, int to) {
    int[] code = space.code;
    for (int record = from; record < to; ) {
      scores.begin();
      int end = scores.forward(record + 3, code[record + 1], code[record + 2]);
      System.arraycopy(scores.list, 0, space.outputs, code[record], scores.next);
      if (space.differentiating) {
        System.arraycopy(space.weights, code[record], scores.list, 0, scores.next);
        scores.rewind();
        scores.backward(record + 3, code[record + 1], code[record + 2]);
      }
      record = end;
    }
  }

  void choose(int from, int to) {
    for (int record = from; record < to; ) {
      record = choose(record);
    }
  }

  // The sum over a product is the product of the sums over its factors.
  private int choose(int record) {
    int[] code = space.code;
    int parts = code[record + 2];
    if (partLogs.length < parts) {
      partLogs = new double[parts];
    }
    Arrays.fill(partLogs, 0, parts, 0);
    scores.begin();
    partEnds.clear();
    int at = record + 3;
    for (int part = 0; part < parts; part++) {
      for (int factors = code[at++]; factors > 0; factors--) {
        int start = scores.next;
        at = scores.forward(at, code[record + 1], 1);
        partLogs[part] += softmax(start, scores.next);
      }
      partEnds.add(scores.next);
    }
    double log = logSumExp(parts);
    space.outputs[code[record]] = (float) log;
    if (space.differentiating) {
      backward(record, log);
    }
    return at;
  }

  private void backward(int record, double log) {
    int[] code = space.code;
    scores.rewind();
    int at = record + 3;
    for (int part = 0; part < partEnds.size(); part++) {
      float share = space.weights[code[record]] * (float) Math.exp(partLogs[part] - log);
      for (int i = scores.next; i < partEnds.get(part); i++) {
        scores.list[i] *= share;
      }
      for (int factors = code[at++]; factors > 0; factors--) {
        at = scores.backward(at, code[record + 1], 1);
      }
    }
  }

  /** Replaces listed scores by their softmax, and returns the log of the normaliser. */
  private double softmax(int from, int to) {
    float[] list = scores.list;
    float largest = Float.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, list[i]);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      list[i] = (float) Math.exp(list[i] - largest);
      sum += list[i];
    }
    for (int i = from; i < to; i++) {
      list[i] /= (float) sum;
    }
    return largest + Math.log(sum);
  }

  private double logSumExp(int parts) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int part = 0; part < parts; part++) {
      largest = Math.max(largest, partLogs[part]);
    }
    double sum = 0;
    for (int part = 0; part < parts; part++) {
      sum += Math.exp(partLogs[part] - largest);
    }
    return largest + Math.log(sum);
  }
}
