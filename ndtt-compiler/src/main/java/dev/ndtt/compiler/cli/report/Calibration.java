package dev.ndtt.compiler.cli.report;

import dev.ndtt.infer.Candidate;
import dev.ndtt.infer.Prediction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Whether the likeliest events happen as often as the model says.
 *
 * @param confidence the mean probability of the likeliest event
 * @param accuracy how often that event happened
 */
record Calibration(double confidence, double accuracy, List<Bin> bins) {
  private static final int BINS = 10;
  private static final double Z = 1.96;

  /**
   * Candidates of about one probability, with Wilson's 95% interval for how often they happened.
   */
  record Bin(int candidates, double predicted, double observed, double low, double high) {
    static Bin of(int count, double probabilitySum, int hits) {
      double centre = (hits + Z * Z / 2) / (count + Z * Z);
      double half =
          Z * Math.sqrt((double) hits * (count - hits) / count + Z * Z / 4) / (count + Z * Z);
      return new Bin(
          count, probabilitySum / count, (double) hits / count, centre - half, centre + half);
    }
  }

  static Calibration of(List<Prediction> predictions) {
    // Among many events all probabilities are small, so the bins end at the largest.
    double[] firsts = predictions.stream().mapToDouble(p -> p.top().get(0).probability()).toArray();
    var confidence = Arrays.stream(firsts).summaryStatistics();
    int[] counts = new int[BINS];
    int[] hits = new int[BINS];
    double[] sums = new double[BINS];
    for (Prediction prediction : predictions) {
      for (Candidate candidate : prediction.top()) {
        int bin = Math.min(BINS - 1, (int) (BINS * candidate.probability() / confidence.getMax()));
        counts[bin]++;
        hits[bin] += candidate.event().equals(prediction.event()) ? 1 : 0;
        sums[bin] += candidate.probability();
      }
    }
    List<Bin> bins = new ArrayList<>();
    for (int bin = 0; bin < BINS; bin++) {
      if (counts[bin] > 0) {
        bins.add(Bin.of(counts[bin], sums[bin], hits[bin]));
      }
    }
    long right = predictions.stream().filter(prediction -> prediction.rank() == 1).count();
    return new Calibration(confidence.getAverage(), (double) right / predictions.size(), bins);
  }
}
