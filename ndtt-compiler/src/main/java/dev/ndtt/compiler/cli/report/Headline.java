package dev.ndtt.compiler.cli.report;

import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Accuracy;
import dev.ndtt.infer.Accuracy.Figure;
import dev.ndtt.infer.Prediction;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.model.Model;
import dev.ndtt.model.Score;
import dev.ndtt.model.Scoring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model's main scores, each beside that of constant rates. A score that has no meaning is null.
 */
record Headline(
    int sequences,
    long events,
    double logLikelihood,
    @Nullable Figure errorRate,
    @Nullable Figure rmse,
    @Nullable Figure coverage,
    double baseLogLikelihood,
    double baseErrorRate,
    double baseRmse) {

  static Headline of(Model model, Sample sample, Scoring scoring, List<Prediction> predictions) {
    Score score = model.score(sample.log(), scoring);
    Accuracy accuracy = Accuracy.of(predictions, scoring.seed());
    boolean discrete = Internals.engine(model).program().schema().discrete();
    double exposure = 0;
    for (Sequence sequence : sample.log().sequences()) {
      double from = Math.max(sequence.start(), Internals.reading(scoring).historyUntil(sequence));
      exposure += Math.max(0, sequence.end() - from);
    }
    double baseline =
        Baseline.ofTypes(
                predictions.stream().map(event -> withMarks(event, sample)).toList(),
                sample.mostPossible())
            + (discrete ? 0 : Baseline.ofTimes(predictions.size(), exposure));
    boolean together = Internals.reading(scoring).tiesTogether();
    return new Headline(
        score.sequences(),
        score.events(),
        score.logLikelihoodPerEvent(),
        accuracy.errorRate().orElse(null),
        accuracy.rmse().orElse(null),
        accuracy.coverage().orElse(null),
        baseline / score.events(),
        Baseline.errorRate(predictions.stream().map(Prediction::event).toList()),
        Baseline.rmse(
            predictions.stream()
                .filter(event -> event.nextTime().isPresent())
                .mapToDouble(event -> wait(event, sample.sequence(event.sequence()), together))
                .toArray()));
  }

  /** The model is scored on an event's marks, so the baseline has to guess them too. */
  private static List<?> withMarks(Prediction event, Sample sample) {
    return event.row() < 0
        ? List.of(event.event(), List.of())
        : List.of(event.event(), sample.sequence(event.sequence()).marks(event.row()));
  }

  /** Returns the time since the step before. */
  private static double wait(Prediction event, Sequence sequence, boolean tiesTogether) {
    int before = event.row() - 1;
    while (tiesTogether && before >= 0 && sequence.time(before) == event.time()) {
      before--;
    }
    return event.time() - (before < 0 ? sequence.start() : sequence.time(before));
  }
}
