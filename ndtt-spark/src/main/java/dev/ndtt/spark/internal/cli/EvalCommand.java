package dev.ndtt.spark.internal.cli;

import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.compiler.cli.Flag;
import dev.ndtt.compiler.cli.Inputs;
import dev.ndtt.compiler.cli.Results;
import dev.ndtt.spark.internal.job.Evaluation;
import dev.ndtt.spark.internal.job.Job;
import dev.ndtt.spark.internal.job.ModelImage;
import dev.ndtt.spark.internal.job.Storage;
import dev.ndtt.spark.internal.job.Sums;
import dev.ndtt.spark.internal.log.Table;
import java.io.IOException;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/** {@code eval}: the likelihood of a log. */
final class EvalCommand extends SparkCommand {
  private static final Flag GRADIENT =
      new Flag("gradient", "FILE", "write the gradient of the log-likelihood, as safetensors");

  @Override
  public Usage usage() {
    return new Usage(
        "eval",
        "Prints the log-likelihood of an event log under a trained model, in nats.",
        "MODEL --weights FILE --data PATH",
        "football.jar --weights football.safetensors --data hdfs:///logs/test",
        groups(Flag.Group.of("Scoring", Inputs.WEIGHTS, GRADIENT, Results.JSON), Job.PARTITIONS));
  }

  @Override
  void check(Arguments arguments) {
    requireWeights(arguments);
    checkOutput(arguments, GRADIENT);
  }

  @Override
  void run(Job job, SparkSession session) throws IOException {
    Optional<String> gradient = job.arguments().text(GRADIENT);
    Storage storage = job.storage();
    gradient.ifPresent(storage::checkWritable);
    ModelImage image = trainedModel(job);
    Table table = table(job, session, image);
    Evaluation how = gradient.isPresent() ? Evaluation.WITH_GRADIENT : Evaluation.EXACT;
    Sums sums =
        how.run(table.sequences(job.scoringPartitions(table), false), job.context(image, table));
    gradient.ifPresent(file -> storage.write(file, Evaluation.gradient(sums, image)));
    if (sums.events() == 0) {
      job.console().warn("warning: no event was scored; check the event declarations, and --from");
    }
    Results results =
        new Results()
            .put("sequences", sums.sequences())
            .put("events", sums.events())
            .put("event_term", sums.eventTerm())
            .put("integral", sums.integral())
            .put("log_likelihood", sums.logLikelihood())
            .put("log_likelihood_per_event", sums.logLikelihoodPerEvent());
    if (sums.variance() > 0) {
      results.put("standard_error", Math.sqrt(sums.variance()));
    }
    results.print(job.arguments(), job.console().out());
  }
}
