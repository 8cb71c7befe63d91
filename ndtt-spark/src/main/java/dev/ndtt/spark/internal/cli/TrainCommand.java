package dev.ndtt.spark.internal.cli;

import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.compiler.cli.DataOptions;
import dev.ndtt.compiler.cli.Results;
import dev.ndtt.compiler.cli.TrainingOptions;
import dev.ndtt.internal.fit.Curve;
import dev.ndtt.spark.internal.job.Job;
import dev.ndtt.spark.internal.job.Sums;
import dev.ndtt.spark.internal.job.Training;
import java.io.IOException;
import org.apache.spark.sql.SparkSession;

/** {@code train}: fits a program's weights to a log. */
final class TrainCommand extends SparkCommand {
  @Override
  public Usage usage() {
    return new Usage(
        "train",
        "Fits a program to an event log, and writes its weights.",
        "MODEL --data PATH --out FILE",
        "football.jar --data hdfs:///logs/train --epochs 3 --out hdfs:///football.safetensors",
        groups(TrainingOptions.GROUP, Job.PARTITIONS, Training.LOCAL_STEPS));
  }

  @Override
  void check(Arguments arguments) {
    arguments.require(TrainingOptions.OUT);
    new TrainingOptions(arguments).holdout();
    arguments.integer(Training.LOCAL_STEPS, 1);
    checkOutput(arguments, TrainingOptions.OUT);
  }

  @Override
  void run(Job job, SparkSession session) throws IOException {
    Arguments arguments = job.arguments();
    String out = arguments.text(TrainingOptions.OUT).orElseThrow();
    Training training =
        new Training(
            job, job.open(false), out + ".checkpoint", arguments.has(TrainingOptions.RESUME));
    Training.Result result =
        training.run(
            Sources.read(session, arguments.text(DataOptions.DATA).orElseThrow()),
            arguments
                .text(TrainingOptions.DEV)
                .map(path -> Sources.read(session, path))
                .orElse(null));
    job.storage().write(out, result.image().weights());
    training.finish();
    Curve curve = result.curve();
    Results results =
        new Results()
            .put("weights", out)
            .put("epochs", curve.epochs())
            .put("best_epoch", curve.bestEpoch())
            .put(
                "training_log_likelihood_per_event",
                curve.points().get(curve.bestEpoch() - 1).training());
    Sums dev = result.dev();
    if (dev != null) {
      results.put("dev_events", dev.events());
      results.put("dev_log_likelihood_per_event", dev.logLikelihoodPerEvent());
    }
    results.print(arguments, job.console().out());
  }
}
