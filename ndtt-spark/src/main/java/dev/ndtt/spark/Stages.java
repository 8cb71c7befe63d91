package dev.ndtt.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.compiler.cli.Console;
import dev.ndtt.compiler.cli.DataOptions;
import dev.ndtt.compiler.cli.Flag;
import dev.ndtt.compiler.cli.Inputs;
import dev.ndtt.compiler.cli.ProgramOptions;
import dev.ndtt.compiler.cli.ScoringOptions;
import dev.ndtt.compiler.cli.TrainingOptions;
import dev.ndtt.compiler.cli.UsageException;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.read.CellReader;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.spark.internal.job.Annotator;
import dev.ndtt.spark.internal.job.Job;
import dev.ndtt.spark.internal.job.Storage;
import dev.ndtt.spark.internal.job.Training;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** What the two stages share. Their parameters become the flags of a command, and are read so. */
final class Stages {
  private static final String FORMAT_FILE = "/format";
  private static final String FORMAT = "1";

  private static final Map<String, Flag> FLAGS =
      Map.ofEntries(
          Map.entry("sequenceCol", DataOptions.SEQUENCE_COLUMN),
          Map.entry("timeCol", DataOptions.TIME_COLUMN),
          Map.entry("event", DataOptions.EVENT),
          Map.entry("timeFormat", DataOptions.TIME_FORMAT),
          Map.entry("timeUnit", DataOptions.TIME_UNIT),
          Map.entry("ties", ScoringOptions.TIES),
          Map.entry("from", ScoringOptions.FROM),
          Map.entry("integral", ScoringOptions.INTEGRAL),
          Map.entry("types", ScoringOptions.TYPES),
          Map.entry("seed", ScoringOptions.SEED),
          Map.entry("partitions", Job.PARTITIONS),
          Map.entry("facts", ProgramOptions.FACTS),
          Map.entry("dim", ProgramOptions.DIM),
          Map.entry("weights", Inputs.WEIGHTS),
          Map.entry("epochs", TrainingOptions.EPOCHS),
          Map.entry("batch", TrainingOptions.BATCH),
          Map.entry("window", TrainingOptions.WINDOW),
          Map.entry("learningRate", TrainingOptions.LEARNING_RATE),
          Map.entry("holdout", TrainingOptions.HOLDOUT),
          Map.entry("localSteps", Training.LOCAL_STEPS));

  private Stages() {}

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // S is the stage's own class.
  static <S extends NdttParams<S>, T> S set(NdttParams<S> stage, Param<T> param, T value) {
    stage.set(param, value);
    return (S) stage;
  }

  static IntParam count(Params stage, String name, String doc, int least) {
    return new IntParam(stage, name, doc, ParamValidators.gtEq(least));
  }

  static void setDefaults(NdttParams<?> stage) {
    stage.setDefault(stage.logLikelihoodCol(), "log_likelihood");
    stage.setDefault(stage.predictionCol(), "prediction");
    stage.setDefault(stage.top(), 5);
    stage.setDefault(stage.given(), "");
  }

  /** Does a stage's work, and throws its faults as Spark ML and the runtime would. */
  static <T> T run(Params stage, String program, SparkSession session, Function<Job, T> work) {
    Console console = new Console(System.out, System.err, false);
    return read(
        stage,
        program,
        arguments -> Job.unwrapping(() -> work.apply(new Job(session, arguments, console))));
  }

  private static <T> T read(Params stage, String program, Function<Arguments, T> work) {
    List<String> words = new ArrayList<>();
    for (Param<?> param : stage.params()) {
      Flag flag = FLAGS.get(param.name());
      if (flag != null && stage.isSet(param)) {
        Object value = stage.getOrDefault(param);
        for (Object one : value instanceof String[] several ? several : new Object[] {value}) {
          words.add(flag + "=" + one);
        }
      }
    }
    words.addAll(List.of("--", program));
    try {
      return work.apply(Arguments.parse(List.copyOf(FLAGS.values()), words));
    } catch (UsageException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** Checks that a table has the columns to read and lacks those to add, and adds them. */
  static StructType schema(NdttParams<?> stage, StructType table, Map<String, String> notes) {
    List<String> header = List.of(table.fieldNames());
    read(
        stage,
        "",
        arguments ->
            new CellReader(header, Internals.options(new DataOptions(arguments).format(notes))));
    StructType schema = table;
    for (Param<String> param : List.of(stage.logLikelihoodCol(), stage.predictionCol())) {
      String name = stage.getOrDefault(param);
      if (List.of(schema.fieldNames()).contains(name)) {
        throw new IllegalArgumentException(
            "there is a column " + name + " already; choose another " + param.name());
      }
      if (!name.isEmpty()) {
        boolean predicts = param.equals(stage.predictionCol());
        schema = schema.add(name, predicts ? Annotator.PREDICTION : DataTypes.DoubleType);
      }
    }
    return schema;
  }

  /** Writes a stage's parameters and its format version, and returns the folder's full name. */
  static String save(Params stage, String path, SparkSession session) {
    DefaultParamsWriter.saveMetadata(stage, path, session);
    String folder = qualified(path, session);
    storage(session).write(folder + FORMAT_FILE, FORMAT.getBytes(UTF_8));
    return folder;
  }

  /** Gives a new stage what {@link #save} wrote. */
  static <S extends Params> S load(
      Class<S> type, String path, SparkSession session, Function<String, S> ofUid) {
    DefaultParamsReader.Metadata saved =
        DefaultParamsReader.loadMetadata(path, session, type.getName());
    String format =
        new String(storage(session).read(qualified(path, session) + FORMAT_FILE), UTF_8).strip();
    if (!format.equals(FORMAT)) {
      throw new NdttException(
          "%s: it has format version %s, and this NDTT reads version %s; use a later NDTT"
              .formatted(path, format, FORMAT));
    }
    S stage = ofUid.apply(saved.uid());
    saved.getAndSetParams(stage, scala.Option.empty());
    return stage;
  }

  /** Spark takes a path with no scheme to be on its default file system. */
  static String qualified(String path, SparkSession session) {
    try {
      Path plain = new Path(path);
      return plain.getFileSystem(storage(session).hadoop()).makeQualified(plain).toString();
    } catch (IOException e) {
      throw IoFaults.reading(path, e);
    }
  }

  static Storage storage(SparkSession session) {
    return new Storage(session.sparkContext().hadoopConfiguration());
  }
}
