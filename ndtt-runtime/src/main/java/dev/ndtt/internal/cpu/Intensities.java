package dev.ndtt.internal.cpu;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.simd.Softplus;
import dev.ndtt.internal.simd.SoftplusSums;
import java.util.Arrays;

/**
 * Intensities in continuous time. With {@code z = x / tau}:
 *
 * <pre>
 * lambda = tau * softplus(z)     d lambda / d x = sigmoid(z)
 * d lambda / d log tau = tau * (softplus(z) - z * sigmoid(z))
 * </pre>
 */
final class Intensities {
  /** Below this, {@code log softplus(z)} is {@code z} to single precision. */
  private static final float EXPONENTIAL = -20;

  private final Workspace space;
  private final Scores scores;
  private final Softplus softplus;
  private final SoftplusSums pairs;
  private final IntList records = new IntList();

  /** In rows of {@link #row} floats: the softplus of each listed score, and its slope. */
  private float[] work = new float[0];

  private int row;

  Intensities(Workspace space, Scores scores) {
    this.space = space;
    this.scores = scores;
    this.softplus = space.kernels.softplus();
    this.pairs = new SoftplusSums(space.kernels);
  }

  void logs(int tauScalar, int from, int to) {
    float logTau = space.scalar(tauScalar);
    float inverseTau = (float) Math.exp(-logTau);
    listSoftplus(from, to, inverseTau);
    int[] code = space.code;
    float[] list = scores.list;
    double tauGradient = 0;
    for (int node = 0, i = 0; node < records.size(); node++) {
      int record = records.get(node);
      for (int slot = code[record], end = i + code[record + 2] * code[record + 3]; i < end; i++) {
        float z = list[i] * inverseTau;
        float slope = z < EXPONENTIAL ? 1 : work[row + i] / work[i];
        float weight = space.weights[slot];
        space.outputs[slot++] = logTau + (z < EXPONENTIAL ? z : (float) Math.log(work[i]));
        list[i] = weight * slope * inverseTau;
        tauGradient += weight * (1 - z * slope);
      }
    }
    passGradientsOn(tauScalar, tauGradient);
  }

  void totals(int tauScalar, int from, int to) {
    float tau = (float) Math.exp(space.scalar(tauScalar));
    listSoftplus(from, to, 1 / tau);
    int[] code = space.code;
    float[] list = scores.list;
    double tauGradient = 0;
    for (int node = 0, start = 0; node < records.size(); node++) {
      int record = records.get(node);
      float scale = Float.intBitsToFloat(code[record]);
      int points = code[record + 2];
      int end = start + points * code[record + 3];
      for (int point = 0, slot = code[record + 1]; point < points; point++, slot++) {
        float weight = scale * space.weights[slot];
        double sum = 0;
        double moment = 0;
        for (int i = start + point; i < end; i += points) {
          sum += work[i];
          moment += list[i] * work[row + i];
          list[i] = weight * work[row + i];
        }
        space.outputs[slot] += (float) (scale * tau * sum);
        tauGradient += weight * (tau * sum - moment);
      }
      start = end;
    }
    passGradientsOn(tauScalar, tauGradient);
  }

  void productTotals(int tauScalar, int from, int to) {
    int[] code = space.code;
    for (int record = from; record < to; ) {
      int firstPoint = code[record];
      int points = code[record + 1];
      scores.begin();
      int right = scores.forward(record + 2, firstPoint, points);
      int end = scores.forward(right, firstPoint, points);
      for (int point = 0; point < points; point++) {
        int leftCount = code[record + 2];
        int rightStart = leftCount * points + point;
        int slot = firstPoint + point;
        if (leftCount >= code[right]) {
          sumPairs(tauScalar, slot, points, point, leftCount, rightStart, code[right]);
        } else {
          sumPairs(tauScalar, slot, points, rightStart, code[right], point, leftCount);
        }
      }
      if (space.differentiating) {
        scores.rewind();
        scores.backward(scores.backward(record + 2, firstPoint, points), firstPoint, points);
      }
      record = end;
    }
  }

  /** Sums over the pairs of two listed factors at one point. The longer one fills the lanes. */
  private void sumPairs(
      int tauScalar, int slot, int stride, int longer, int longCount, int shorter, int shortCount) {
    float tau = (float) Math.exp(space.scalar(tauScalar));
    float[] list = scores.list;
    pairs.begin(list, longer, stride, longCount, 1 / tau, shortCount);
    float weight = space.weights[slot];
    double sum = 0;
    double moment = 0;
    for (int i = shorter; i < shorter + shortCount * stride; i += stride) {
      sum += pairs.sum(list[i] / tau, space.differentiating);
      moment += list[i] * pairs.slope();
      list[i] = (float) (weight * pairs.slope());
    }
    space.outputs[slot] += (float) (tau * sum);
    if (space.differentiating) {
      pairs.endShifts();
      for (int j = 0, i = longer; j < longCount; j++, i += stride) {
        moment += list[i] * pairs.slope(j);
        list[i] = weight * pairs.slope(j);
      }
      space.addToScalar(tauScalar, weight * (tau * sum - moment));
    }
  }

  /** Lists the scores of a whole batch, so that one long softplus serves them all. */
  private void listSoftplus(int from, int to, float inverseTau) {
    scores.begin();
    records.clear();
    for (int record = from; record < to; ) {
      records.add(record);
      record = scores.forward(record + 3, space.code[record + 1], space.code[record + 2]);
    }
    row = Graph.pad(scores.next);
    if (work.length < 2 * row) {
      work = new float[4 * row];
    }
    float[] list = scores.list;
    for (int i = 0; i < scores.next; i++) {
      work[i] = list[i] * inverseTau;
    }
    Arrays.fill(work, scores.next, row, 0);
    softplus.apply(work, 0, 0, 0, row);
  }

  private void passGradientsOn(int tauScalar, double tauGradient) {
    if (!space.differentiating) {
      return;
    }
    space.addToScalar(tauScalar, tauGradient);
    scores.rewind();
    for (int node = 0; node < records.size(); node++) {
      int record = records.get(node);
      scores.backward(record + 3, space.code[record + 1], space.code[record + 2]);
    }
  }
}
