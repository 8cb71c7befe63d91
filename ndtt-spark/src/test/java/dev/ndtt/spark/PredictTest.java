package dev.ndtt.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.compiler.cli.PredictionLines;
import dev.ndtt.data.EventLog;
import dev.ndtt.infer.Accuracy;
import dev.ndtt.infer.Prediction;
import dev.ndtt.infer.Predictor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** {@code predict} on Spark gives the lines of {@code ndtt predict}, in another order. */
class PredictTest {
  private static final Path DATA = Shop.write("few.csv", Shop.csv(Shop.simulate(3, 12)));
  private static final EventLog LOG = Shop.read(DATA);

  private static List<String> sortedLines(boolean given, Consumer<PredictionLines> writer)
      throws IOException {
    var out = new ByteArrayOutputStream();
    try (var lines = new PredictionLines(LOG, given, out)) {
      writer.accept(lines);
    }
    return out.toString(UTF_8).lines().sorted().toList();
  }

  @Test
  void executorsWriteThePredictionsAndTheDriverSumsThemUp() throws IOException {
    Path out = Shop.FOLDER.resolve("predictions");
    List<Object> words =
        List.of(
            "--data", DATA, "--top=2", "--given", "=", "--json", "--partitions=3", "--out", out);
    Run run = Run.of("predict", Shop.TRAINED, words).succeeded();
    List<Prediction> local = Predictor.of(Shop.MODEL).withTop(2).withGiven("=").predict(LOG);
    assertEquals(
        sortedLines(true, lines -> local.forEach(lines::write)),
        Spark.session().read().textFile(out.toString()).collectAsList().stream().sorted().toList());
    Accuracy accuracy = Accuracy.of(local, 0);
    assertEquals(accuracy.events(), Run.number(run.err(), "events"));
    assertEquals(accuracy.rmse().orElseThrow().value(), Run.number(run.err(), "rmse"), 1e-9);
    assertEquals(accuracy.errorRate().orElseThrow().value(), Run.number(run.err(), "error_rate"));
    Run.of("predict", Shop.TRAINED, words).failed(1, "already exists");
  }

  @Test
  void forecastsArePrinted() throws IOException {
    Run run = Run.of("predict", Shop.TRAINED, "--data", DATA, "--next", "--partitions=2");
    assertEquals(
        sortedLines(false, lines -> Predictor.of(Shop.MODEL).next(LOG).forEach(lines::write)),
        run.succeeded().out().lines().sorted().toList());
  }
}
