package dev.ndtt.compiler.cli;

import dev.ndtt.infer.Accuracy;
import dev.ndtt.infer.Accuracy.Figure;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Optional;

/** The figures with which {@code ndtt predict} ends, on standard error. */
public record PredictionSummary(Accuracy accuracy, int top) {

  public void print(boolean asJson, Console console) throws IOException {
    if (accuracy.events() == 0) {
      console.warn("warning: no event was scored; check the event declarations, and --from");
    } else if (top > 0 && accuracy.rankedEvents() < accuracy.events()) {
      console.warn(
          "note: --given does not fit %s, which the error rate and the accuracy leave out"
              .formatted(Words.count(accuracy.events() - accuracy.rankedEvents(), "event")));
    }
    if (asJson) {
      printJson(console.err());
    } else if (accuracy.events() > 0) {
      printText(console.err());
    }
  }

  private void printJson(PrintStream err) throws IOException {
    Results results = new Results().put("events", accuracy.events()).put("top", top);
    put(results, "rmse", accuracy.rmse());
    put(results, "error_rate", accuracy.errorRate());
    put(results, "top_accuracy", accuracy.topAccuracy());
    put(results, "coverage", accuracy.coverage());
    results.printJson(err);
  }

  private static void put(Results results, String name, Optional<Figure> figure) {
    results
        .put(name, figure.map(Figure::value).orElse(null))
        .put(name + "_low", figure.map(Figure::low).orElse(null))
        .put(name + "_high", figure.map(Figure::high).orElse(null));
  }

  private void printText(PrintStream err) {
    err.println(Words.count(accuracy.events(), "event") + ", with 95% bootstrap intervals:");
    accuracy.rmse().ifPresent(figure -> err.println(line("RMSE of the time", figure, "%.4g", 1)));
    percentage(err, "error rate", accuracy.errorRate());
    percentage(err, "top-" + top + " accuracy", accuracy.topAccuracy());
    percentage(err, "90% interval coverage", accuracy.coverage());
  }

  private static void percentage(PrintStream err, String label, Optional<Figure> share) {
    share.ifPresent(figure -> err.println(line(label, figure, "%.2f%%", 100)));
  }

  private static String line(String label, Figure figure, String format, double scale) {
    return String.format(
        Locale.ROOT,
        "  %-22s %s  (%s to %s)",
        label,
        String.format(Locale.ROOT, format, scale * figure.value()),
        String.format(Locale.ROOT, format, scale * figure.low()),
        String.format(Locale.ROOT, format, scale * figure.high()));
  }
}
