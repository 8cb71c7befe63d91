package dev.ndtt.compiler.cli.report;

import dev.ndtt.infer.Prediction;
import java.util.Comparator;
import java.util.List;

/**
 * An event of low likelihood, with the two things that can make it so.
 *
 * @param probability of this event, given that one happened at its time
 * @param overdue how many events the model expected during the wait for it
 */
record Surprise(
    String sequence,
    String time,
    String event,
    double logLikelihood,
    double probability,
    double overdue,
    String likeliest) {
  private static final int MOST = 15;

  static List<Surprise> greatest(List<Prediction> predictions, Sample sample) {
    return predictions.stream()
        .sorted(Comparator.comparingDouble(Prediction::logLikelihood))
        .limit(MOST)
        .map(
            event ->
                new Surprise(
                    event.sequence(),
                    sample.log().formatTime(event.time()),
                    event.event().toString(),
                    event.logLikelihood(),
                    event.probability(),
                    event.integral(),
                    event.top().get(0).event().toString()))
        .toList();
  }
}
