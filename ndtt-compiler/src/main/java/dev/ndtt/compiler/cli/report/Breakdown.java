package dev.ndtt.compiler.cli.report;

import static java.util.stream.Collectors.groupingBy;

import dev.ndtt.infer.Prediction;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The mean scores of the events of one kind. */
record Breakdown(
    String name, int events, double logLikelihood, double probability, double first, double inTop) {
  private static final int MOST_FUNCTORS = 100;
  private static final int MOST_EVENTS = 10;

  static List<Breakdown> byFunctor(List<Prediction> predictions) {
    return commonest(predictions, prediction -> prediction.event().functor(), MOST_FUNCTORS);
  }

  static List<Breakdown> byEvent(List<Prediction> predictions) {
    return commonest(predictions, prediction -> prediction.event().toString(), MOST_EVENTS);
  }

  private static List<Breakdown> commonest(
      List<Prediction> predictions, Function<Prediction, String> kind, int most) {
    return predictions.stream().collect(groupingBy(kind)).entrySet().stream()
        .map(group -> of(group.getKey(), group.getValue()))
        .sorted(Comparator.comparing(Breakdown::events).reversed().thenComparing(Breakdown::name))
        .limit(most)
        .toList();
  }

  private static Breakdown of(String name, List<Prediction> events) {
    return new Breakdown(
        name,
        events.size(),
        mean(events, Prediction::logLikelihood),
        mean(events, Prediction::probability),
        mean(events, event -> event.rank() == 1 ? 1 : 0),
        mean(events, event -> event.rank() > 0 ? 1 : 0));
  }

  private static double mean(List<Prediction> events, ToDoubleFunction<Prediction> score) {
    return events.stream().mapToDouble(score).sum() / events.size();
  }
}
