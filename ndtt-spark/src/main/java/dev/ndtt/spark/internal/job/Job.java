package dev.ndtt.spark.internal.job;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.compiler.cli.Console;
import dev.ndtt.compiler.cli.Flag;
import dev.ndtt.compiler.cli.ScoringOptions;
import dev.ndtt.spark.internal.log.Settings;
import dev.ndtt.spark.internal.log.Table;
import dev.ndtt.spark.internal.log.Warnings;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;

/** The driver's side of one command, or of one call of {@code fit} or {@code transform}. */
public final class Job {
  public static final Flag PARTITIONS =
      new Flag(
          "partitions", "N", "the tasks that share the sequences (default: by rows and cores)");

  /** Fewer rows do not repay a task. */
  private static final int FEWEST_ROWS = 20_000;

  /** With more rows a task would take too long to repeat. */
  private static final int MOST_SCORED_ROWS = 4_000_000;

  private static final int SCORING_TASKS_A_CORE = 4;

  final JavaSparkContext spark;
  final Arguments arguments;
  final Console console;
  final Warnings warnings;

  public Job(SparkSession session, Arguments arguments, Console console) {
    this.spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    this.arguments = arguments;
    this.console = console;
    warnings = Warnings.to(console::warn, spark.sc());
  }

  /** Runs some work, and throws a fault in the data as it is, out of Spark's wrapping. */
  public static <T> T unwrapping(Supplier<T> work) {
    try {
      return work.get();
    } catch (Exception e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof NdttException fault) {
          throw fault;
        }
      }
      throw e;
    }
  }

  public Arguments arguments() {
    return arguments;
  }

  public Console console() {
    return console;
  }

  /** Loads the model that the operand names; see {@link ModelImage#open}. */
  public ModelImage open(boolean packedWeights) {
    return ModelImage.open(
        arguments.operands().get(0), packedWeights, arguments, storage(), console);
  }

  public Storage storage() {
    return new Storage(spark.hadoopConfiguration());
  }

  /** Surveys a log, to be read as the flags say, and otherwise as a model remembers. */
  public Table table(Dataset<?> dataset, Map<String, String> notes) {
    return new Table(dataset, Settings.of(arguments, ScoringOptions.FROM, notes), warnings);
  }

  /** Ships a model for the tasks that read a table. */
  public Context context(ModelImage image, Table table) {
    return new Context(spark.broadcast(image), null, table.reader());
  }

  /** Returns the partitions for one pass: several for each core, so that all end together. */
  public int scoringPartitions(Table table) {
    return scoringPartitions(table, MOST_SCORED_ROWS);
  }

  /** Returns the partitions for one pass, if each should have at most about so many rows. */
  public int scoringPartitions(Table table, int rows) {
    return partitions(table, Math.max(SCORING_TASKS_A_CORE * cores(), table.rows() / rows));
  }

  /** Returns the partitions for training: one for each core, as each takes part in every round. */
  int trainingPartitions(Table table) {
    return partitions(table, cores());
  }

  private long cores() {
    return spark.defaultParallelism();
  }

  private int partitions(Table table, long most) {
    return arguments
        .integer(PARTITIONS, 1)
        .orElse((int) Math.max(1, Math.min(most, table.rows() / FEWEST_ROWS)));
  }
}
