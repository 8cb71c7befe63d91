package dev.ndtt.spark.internal.cli;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.compiler.cli.Command;
import dev.ndtt.compiler.cli.Console;
import dev.ndtt.compiler.cli.DataOptions;
import dev.ndtt.compiler.cli.Flag;
import dev.ndtt.compiler.cli.Inputs;
import dev.ndtt.compiler.cli.ProgramOptions;
import dev.ndtt.compiler.cli.ScoringOptions;
import dev.ndtt.compiler.cli.TrainingOptions;
import dev.ndtt.compiler.cli.UsageException;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.spark.internal.job.Job;
import dev.ndtt.spark.internal.job.ModelImage;
import dev.ndtt.spark.internal.job.Storage;
import dev.ndtt.spark.internal.log.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.SparkSession;

/** What the commands share: their flags, their session, and plain words for Spark's failures. */
abstract class SparkCommand implements Command {
  private static final Flag DATA =
      new Flag(
          DataOptions.DATA.name(), "PATH", "the log: a file or a folder of Parquet, CSV or JSON");
  private static final Flag THREADS =
      new Flag(ScoringOptions.THREADS.name(), "N", "the threads of each task (default: 1)");
  private static final Flag DEVICE =
      new Flag(ScoringOptions.DEVICE.name(), "cpu", "on Spark, the arithmetic runs on the CPU");

  /** Returns a command's own flags, and then the shared ones, worded for Spark. */
  static List<Flag.Group> groups(Flag.Group own, Flag... forSpark) {
    Map<Flag, Flag> reworded =
        Map.of(
            DataOptions.DATA, DATA, ScoringOptions.THREADS, THREADS, ScoringOptions.DEVICE, DEVICE);
    return Stream.of(
            own,
            Flag.Group.of("Spark", forSpark),
            DataOptions.GROUP,
            ProgramOptions.GROUP,
            ScoringOptions.GROUP)
        .map(
            group ->
                new Flag.Group(
                    group.heading(),
                    group.flags().stream().map(flag -> reworded.getOrDefault(flag, flag)).toList()))
        .toList();
  }

  /** Refuses wrong usage, before Spark takes its seconds to start. */
  abstract void check(Arguments arguments);

  abstract void run(Job job, SparkSession session) throws IOException;

  @Override
  public final void run(Arguments arguments, Console console) throws IOException {
    arguments.operands("MODEL");
    arguments.require(DATA);
    arguments.choice(DEVICE);
    arguments.integer(Job.PARTITIONS, 1);
    new DataOptions(arguments).format(Map.of());
    new ProgramOptions(arguments).metadata(Map.of());
    new ScoringOptions(arguments).scoring(Map.of());
    check(arguments);
    try (Sessions sessions = new Sessions("ndtt " + usage().name())) {
      run(new Job(sessions.session(), arguments, console), sessions.session());
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      if (e instanceof SparkThrowable) {
        throw plainly(e);
      }
      throw e;
    }
  }

  /** Refuses a file of rules that comes without weights. */
  static void requireWeights(Arguments arguments) {
    if (!ProgramOptions.isJar(arguments.operands().get(0))) {
      arguments.require(Inputs.WEIGHTS);
    }
  }

  /** Refuses to write over an input. */
  static void checkOutput(Arguments arguments, Flag flag) {
    Optional<String> file = arguments.text(flag);
    if (file.filter(Storage::isLocal).isPresent()) {
      arguments.output(flag);
    } else if (file.isPresent()
        && Stream.of(DATA, TrainingOptions.DEV, Inputs.WEIGHTS)
            .map(arguments::text)
            .anyMatch(file::equals)) {
      throw new UsageException(flag + " would overwrite " + file.get() + ", which is an input");
    }
  }

  static ModelImage trainedModel(Job job) {
    ModelImage image = job.open(true);
    if (!Internals.engine(image.model()).isTrained()) {
      throw new UsageException(
          job.arguments().operands().get(0) + " holds no weights; give them with --weights FILE");
    }
    return image;
  }

  static Table table(Job job, SparkSession session, ModelImage image) {
    String path = job.arguments().text(DATA).orElseThrow();
    return job.table(Sources.read(session, path), image.model().notes()).nonEmpty(path);
  }

  /** Returns our own fault if there is one; else the first line of Spark's, and of its root. */
  private static NdttException plainly(Exception failure) {
    List<String> lines = new ArrayList<>();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof NdttException fault) {
        return fault;
      }
      String message = cause instanceof SparkException ? cause.getMessage() : cause.toString();
      lines.add(String.valueOf(message).lines().findFirst().orElse(""));
    }
    String root = lines.get(lines.size() - 1);
    return new NdttException(
        lines.get(0).contains(root) ? lines.get(0) : lines.get(0) + "\n" + root, failure);
  }
}
