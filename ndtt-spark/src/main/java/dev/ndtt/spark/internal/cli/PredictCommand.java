package dev.ndtt.spark.internal.cli;

import static dev.ndtt.compiler.cli.PredictCommand.GIVEN;
import static dev.ndtt.compiler.cli.PredictCommand.NEXT;
import static dev.ndtt.compiler.cli.PredictCommand.TOP;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.compiler.cli.Flag;
import dev.ndtt.compiler.cli.InferenceOptions;
import dev.ndtt.compiler.cli.Inputs;
import dev.ndtt.compiler.cli.PredictionSummary;
import dev.ndtt.compiler.cli.UsageException;
import dev.ndtt.data.EventLog;
import dev.ndtt.infer.Predictor;
import dev.ndtt.model.Scoring;
import dev.ndtt.spark.internal.job.Job;
import dev.ndtt.spark.internal.job.ModelImage;
import dev.ndtt.spark.internal.job.Predictions;
import dev.ndtt.spark.internal.job.Question;
import dev.ndtt.spark.internal.log.Table;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/** {@code predict}: when each event was expected and what was likeliest, or what comes next. */
final class PredictCommand extends SparkCommand {
  private static final int DEFAULT_TOP = 5;

  /** The driver holds the lines of one partition while it prints them. */
  private static final int MOST_PRINTED_ROWS = 100_000;

  private static final Flag OUT =
      new Flag(
          "out", "FOLDER", "a new folder for the executors to write to (default: print the lines)");
  private static final Flag JSON = Flag.toggle("json", "print the summary as one JSON object");

  @Override
  public Usage usage() {
    return new Usage(
        "predict",
        "Predicts the time and the type of each event of a log, or of the one after its end.",
        "MODEL --weights FILE --data PATH",
        "football.jar --weights football.safetensors --data hdfs:///logs/test --out hdfs:///next",
        groups(
            Flag.Group.of("Prediction", Inputs.WEIGHTS, TOP, GIVEN, NEXT, OUT, JSON),
            Job.PARTITIONS));
  }

  @Override
  void check(Arguments arguments) {
    requireWeights(arguments);
    arguments.integer(TOP, 0);
  }

  @Override
  void run(Job job, SparkSession session) throws IOException {
    Arguments arguments = job.arguments();
    InferenceOptions.noteIdleFlags(arguments, job.console());
    ModelImage image = trainedModel(job);
    Question question = question(arguments, image);
    Table table = table(job, session, image);
    Optional<String> out = arguments.text(OUT);
    int partitions =
        out.isPresent()
            ? job.scoringPartitions(table)
            : job.scoringPartitions(table, MOST_PRINTED_ROWS);
    Predictions predictions =
        new Predictions(
            job.context(image, table),
            question,
            arguments.has(NEXT),
            session.sparkContext().collectionAccumulator());
    JavaRDD<String> lines = predictions.lines(table.sequences(partitions, false));
    if (out.isPresent()) {
      session.createDataset(lines.rdd(), Encoders.STRING()).write().text(out.get());
    } else {
      lines.toLocalIterator().forEachRemaining(line -> job.console().out().print(line + "\n"));
    }
    if (!arguments.has(NEXT)) {
      new PredictionSummary(predictions.accuracy(), question.top())
          .print(arguments.has(JSON), job.console());
    }
  }

  private static Question question(Arguments arguments, ModelImage image) {
    Question question =
        new Question(
            arguments.integer(TOP, 0).orElse(DEFAULT_TOP), arguments.text(GIVEN).orElse(""));
    try {
      Predictor predictor = question.predictor(image.model(), Scoring.DEFAULT);
      if (arguments.has(NEXT)) {
        // An empty log shows whether the pattern suits a forecast.
        predictor.next(EventLog.of(List.of()));
      }
      return question;
    } catch (NdttException e) {
      throw new UsageException(GIVEN, e);
    }
  }
}
