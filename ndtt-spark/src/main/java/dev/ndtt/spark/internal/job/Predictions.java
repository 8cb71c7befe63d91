package dev.ndtt.spark.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.compiler.cli.PredictionLines;
import dev.ndtt.data.EventLog;
import dev.ndtt.infer.Accuracy;
import dev.ndtt.infer.Predictor;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.spark.internal.log.Packed;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;
import scala.Tuple2;

/**
 * The lines of {@code predict}, and their accuracy.
 *
 * @param next whether to forecast after each sequence, and not to predict its events
 * @param summaries of each partition's accuracy, by its number
 */
public record Predictions(
    Context context,
    Question question,
    boolean next,
    CollectionAccumulator<Tuple2<Integer, double[]>> summaries)
    implements Serializable {
  /** Returns the lines, which are made as they are read. */
  public JavaRDD<String> lines(JavaRDD<Packed> sequences) {
    int partitions = sequences.getNumPartitions();
    return sequences.mapPartitionsWithIndex(
        (partition, some) -> lines(partition, partitions, some), false);
  }

  /** Returns the accuracy, once all lines have been read. */
  public Accuracy accuracy() {
    // A task that ran twice counts once.
    Map<Integer, double[]> inOrder = new TreeMap<>();
    summaries.value().forEach(summary -> inOrder.put(summary._1(), summary._2()));
    return Internals.accuracy(List.copyOf(inOrder.values()), context.scoring().seed());
  }

  private Iterator<String> lines(int partition, int partitions, Iterator<Packed> sequences) {
    Predictor predictor = question.predictor(context.model(), context.scoring());
    Accuracy accuracy = new Accuracy(0);
    return context
        .reader()
        .flatMap(
            sequences,
            part -> {
              List<String> lines = lines(part.log(), predictor, accuracy);
              if (!sequences.hasNext()) {
                summaries.add(new Tuple2<>(partition, Internals.part(accuracy, partitions)));
              }
              return lines;
            });
  }

  private List<String> lines(EventLog log, Predictor predictor, Accuracy accuracy) {
    byte[] text =
        ModelImage.bytes(
            out -> {
              try (var lines = new PredictionLines(log, !question.given().isEmpty(), out)) {
                if (next) {
                  predictor.next(log).forEach(lines::write);
                } else {
                  predictor.predict(
                      log,
                      prediction -> {
                        lines.write(prediction);
                        accuracy.add(prediction);
                      });
                }
              }
            });
    return new String(text, UTF_8).lines().toList();
  }
}
