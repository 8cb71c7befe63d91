package dev.ndtt.spark.internal.job;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.compiler.cli.Flag;
import dev.ndtt.compiler.cli.ProgramOptions;
import dev.ndtt.compiler.cli.ScoringOptions;
import dev.ndtt.compiler.cli.TrainingOptions;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.fit.Course;
import dev.ndtt.internal.fit.Curve;
import dev.ndtt.internal.fit.Plan;
import dev.ndtt.internal.fit.RunDigest;
import dev.ndtt.internal.score.Census;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.internal.text.Words;
import dev.ndtt.internal.weights.Weights;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import dev.ndtt.spark.internal.log.Table;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * Training on a cluster: takes stock of the data, plans the run, and hands it to {@link Epochs}.
 */
public final class Training {
  /** See the measurements in docs/spark.md. */
  private static final int DEFAULT_LOCAL_STEPS = 32;

  public static final Flag LOCAL_STEPS =
      new Flag(
          "local-steps",
          "N",
          "optimiser steps of each partition between averagings; 1 takes exact synchronous steps"
              + " (default: "
              + DEFAULT_LOCAL_STEPS
              + ")");

  private final Job job;
  private final ModelImage given;
  private final Checkpoints checkpoints;
  private final Plan.Wishes wishes;
  private final int localSteps;

  /**
   * What training gives.
   *
   * @param dev the exact score of the dev set, if there is one
   */
  public record Result(ModelImage image, Curve curve, @Nullable Sums dev) {}

  /**
   * Reads the flags, and refuses bad values before any work is done.
   *
   * @param checkpoint the file that lets a stopped run go on; empty for none
   */
  public Training(Job job, ModelImage given, String checkpoint, boolean resume) {
    this.job = job;
    this.given = given;
    Arguments arguments = job.arguments;
    wishes =
        new Plan.Wishes(
            arguments.integer(TrainingOptions.EPOCHS, 1).orElse(0),
            arguments.integer(TrainingOptions.BATCH, 1).orElse(0),
            arguments.integer(TrainingOptions.WINDOW, 1).orElse(0),
            arguments
                .positive(TrainingOptions.LEARNING_RATE, Double.POSITIVE_INFINITY)
                .orElse(0.0));
    localSteps = arguments.integer(LOCAL_STEPS, 1).orElse(DEFAULT_LOCAL_STEPS);
    checkpoints = new Checkpoints(checkpoint, resume, job);
  }

  /** Trains. The checkpoint stays until {@link #finish}. */
  public Result run(Dataset<?> rows, @Nullable Dataset<?> devRows) {
    Table table = job.table(rows, given.model().notes()).nonEmpty("the training data");
    // The cluster that resumes a run may have other cores than the one that began it.
    int partitions =
        job.arguments.has(Job.PARTITIONS)
            ? job.trainingPartitions(table)
            : checkpoints.partitions().orElse(job.trainingPartitions(table));
    try (Logs logs = new Logs(job, table, partitions, devRows)) {
      return run(logs);
    }
  }

  private Result run(Logs logs) {
    Broadcast<ModelImage> image = job.spark.broadcast(given);
    Context context = new Context(image, null, logs.trainingReader);
    List<Stock> stocks = nonEmpty(Stock.take(logs.training, context), "training data");
    Context devContext = new Context(image, null, logs.devReader);
    List<Stock> devStocks =
        logs.dev == null ? List.of() : nonEmpty(Stock.take(logs.dev, devContext), "dev set");
    Scoring scoring = context.scoring();
    Census census = new Census(Internals.engine(given.model()).program());
    stocks.forEach(stock -> census.add(stock.census));
    Engine engine = start(census, scoring.seed());
    Schedule schedule = Schedule.of(wishes, localSteps, stocks);
    announce(schedule, stocks.size());

    Integration integration = Internals.integration(scoring, Integration.TRAINING);
    Course course =
        new Course(
            engine,
            List.of(),
            Internals.reading(scoring),
            integration,
            schedule.plan(),
            scoring.seed());
    long data = Seeds.mix(digest(stocks, scoring), digest(devStocks, devContext.scoring()));
    String run =
        "%s %s %s %s %s"
            .formatted(
                stocks.size(),
                schedule.localSteps(),
                schedule.window(),
                RunDigest.of(course, List.of(), Reading.WHOLE, false),
                Long.toHexString(data));

    Broadcast<ModelImage> initial =
        job.spark.broadcast(given.with(Internals.model(engine, Map.of())));
    Epochs epochs = new Epochs(job, logs, initial, engine.weights(), schedule, stocks, checkpoints);
    Curve curve = epochs.run(checkpoints.begin(run, engine.weights()));
    Model model = Internals.model(engine.with(epochs.kept(), true), notes(logs, curve));
    Sums dev = logs.dev == null ? null : epochs.score(logs.dev, epochs.kept(), Evaluation.EXACT);
    image.unpersist();
    initial.unpersist();
    return new Result(given.with(model), curve, dev);
  }

  /** Deletes the checkpoint, once the result is safe. */
  public void finish() {
    checkpoints.delete();
  }

  private List<Stock> nonEmpty(List<Stock> stocks, String what) {
    if (stocks.stream().allMatch(stock -> stock.events == 0)) {
      throw new NdttException(
          Stock.lengths(stocks).getCount() == 0
              ? "--holdout takes whole sequences here, and left none for the " + what
              : "the %s has no event that %s models; check its event declarations, and --from"
                  .formatted(
                      what, Internals.engine(given.model()).program().schema().sourceName()));
    }
    return stocks;
  }

  private Engine start(Census census, long seed) {
    Engine engine = Internals.engine(given.model());
    Weights old = engine.weights();
    Weights weights =
        engine.isTrained()
            ? new Weights(old.schema(), old.uses(), old.start(), old.entries())
            : new Weights(old.schema(), old.uses(), census.start(seed), Map.of());
    weights.completeGroundNames();
    return engine.with(weights, false);
  }

  private void announce(Schedule schedule, int partitions) {
    boolean cut = schedule.window() < Integer.MAX_VALUE;
    job.console.warn(
        "note: training on %s, %s an epoch, with --batch %s%s"
            .formatted(
                Words.count(partitions, "partition"),
                Words.count(
                    schedule.rounds(), schedule.isSynchronous() ? "synchronous step" : "averaging"),
                schedule.plan().batch(),
                cut ? " and --window " + schedule.window() : ""));
  }

  private static long digest(List<Stock> stocks, Scoring scoring) {
    Reading reading = Internals.reading(scoring);
    long rows = stocks.stream().mapToLong(stock -> stock.digest).sum();
    long flags = (reading.tiesTogether() ? 2L : 0L) + (reading.fromFirst() ? 1 : 0);
    return Seeds.mix(Seeds.mix(rows, flags), Double.doubleToLongBits(reading.from()));
  }

  private Map<String, String> notes(Logs logs, Curve curve) {
    Map<String, String> notes = new TreeMap<>(given.model().notes());
    notes.putAll(new ProgramOptions(job.arguments).metadata(given.model().notes()));
    notes.putAll(logs.trainingReader.settings().format().toMetadata());
    notes.putAll(new ScoringOptions(job.arguments).notes());
    notes.put(Curve.NOTE, curve.text());
    return notes;
  }
}
