package dev.ndtt.compiler.cli.report;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Prediction;
import dev.ndtt.infer.Predictor;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.fit.Curve;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Examines a model on a log. Every section has a fixed largest size, and so has the page. */
public final class Report {
  /** The most sequences whose intensities a page holds. */
  public static final int MOST_SEQUENCES = 6;

  private static final int MOST_EPOCHS = 400;

  private final Model model;
  private final EventLog log;
  private final Scoring scoring;

  /**
   * All that the page shows.
   *
   * @param logEvents the scored events of the whole log, of which the headline may cover fewer
   * @param rescaling null in discrete time
   */
  record Contents(
      String program,
      String log,
      long logEvents,
      boolean discrete,
      Headline headline,
      List<Epoch> epochs,
      List<Trace> traces,
      @Nullable Rescaling rescaling,
      Calibration calibration,
      List<Breakdown> functors,
      List<Breakdown> commonest,
      List<Surprise> surprises,
      Diagram diagram) {}

  record Epoch(int number, double training, double dev, boolean kept) {}

  public Report(Model model, EventLog log, Scoring scoring) {
    this.model = model;
    this.log = log;
    this.scoring = scoring;
  }

  /**
   * Returns the page.
   *
   * @param chosen the sequences to draw; if there are none, the first few are drawn
   * @param progress is told how many events have been predicted, and of how many
   */
  public String html(String logName, List<Sequence> chosen, BiConsumer<Long, Long> progress)
      throws IOException {
    Schema schema = Internals.engine(model).program().schema();
    Sample sample = Sample.of(model, log, scoring);
    List<Prediction> predictions = new ArrayList<>();
    Predictor predictor = Predictor.of(model, scoring);
    (schema.discrete() ? predictor.withoutTimes() : predictor)
        .predict(
            sample.log(),
            prediction -> {
              predictions.add(prediction);
              progress.accept((long) predictions.size(), sample.events());
            });
    if (predictions.isEmpty()) {
      throw new NdttException(
          "%s has no event for %s to predict; %s"
              .formatted(
                  logName,
                  schema.sourceName(),
                  sample.logEvents() > 0
                      ? "it has only choices of groups, which ndtt eval scores"
                      : "check its event declarations, and --from"));
    }
    List<Sequence> drawn = chosen.isEmpty() ? firstScored(predictions, sample) : chosen;
    return Page.of(
        new Contents(
            schema.sourceName(),
            logName,
            sample.logEvents(),
            schema.discrete(),
            Headline.of(model, sample, scoring, predictions),
            epochs(),
            drawn.stream().map(sequence -> Tracer.trace(model, log, sequence, scoring)).toList(),
            schema.discrete()
                ? null
                : Rescaling.of(predictions.stream().mapToDouble(Prediction::integral).toArray()),
            Calibration.of(predictions),
            Breakdown.byFunctor(predictions),
            Breakdown.byEvent(predictions),
            Surprise.greatest(predictions, sample),
            Diagram.of(schema)));
  }

  private static List<Sequence> firstScored(List<Prediction> predictions, Sample sample) {
    return predictions.stream()
        .map(Prediction::sequence)
        .distinct()
        .limit(MOST_SEQUENCES)
        .map(sample::sequence)
        .toList();
  }

  private List<Epoch> epochs() {
    Curve curve;
    try {
      curve = Curve.parse(model.notes().getOrDefault(Curve.NOTE, ""));
    } catch (NumberFormatException e) {
      // Notes are free text, and so this one may be somebody else's.
      return List.of();
    }
    int stride = 1 + curve.epochs() / MOST_EPOCHS;
    int kept = curve.bestEpoch();
    return IntStream.rangeClosed(1, curve.epochs())
        .filter(number -> (number - 1) % stride == 0 || number == kept)
        .mapToObj(
            number -> {
              Curve.Point point = curve.points().get(number - 1);
              return new Epoch(number, point.training(), point.dev(), number == kept);
            })
        .toList();
  }
}
