package dev.ndtt.spark.internal.job;

import dev.ndtt.compiler.cli.TrainingOptions;
import dev.ndtt.spark.internal.log.Packed;
import dev.ndtt.spark.internal.log.PartReader;
import dev.ndtt.spark.internal.log.Settings;
import dev.ndtt.spark.internal.log.Table;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** The training set and the dev set, which the executors keep until this is closed. */
final class Logs implements AutoCloseable {
  /** The same sequences are held out whatever the seed of the run. */
  private static final long HOLDOUT_SEED = 0x686f6c646f7574L;

  final JavaRDD<Packed> training;
  final PartReader trainingReader;
  final @Nullable JavaRDD<Packed> dev;
  final PartReader devReader;

  Logs(Job job, Table table, int partitions, @Nullable Dataset<?> devRows) {
    TrainingOptions options = new TrainingOptions(job.arguments);
    trainingReader = table.reader();
    Settings devSettings =
        Settings.of(job.arguments, options.devFrom(), trainingReader.settings().notes());
    JavaRDD<Packed> all = table.sequences(partitions, false);
    Optional<Double> holdout = options.holdout();
    if (devRows != null) {
      Table devTable = new Table(devRows, devSettings, job.warnings).nonEmpty("the dev set");
      dev = kept(devTable.sequences(job.trainingPartitions(devTable), false));
      devReader = devTable.reader();
      training = kept(all);
    } else {
      double share = holdout.orElse(0.0);
      dev = share > 0 ? kept(all.filter(sequence -> sequence.draw(HOLDOUT_SEED) < share)) : null;
      devReader = new PartReader(trainingReader.header(), devSettings, job.warnings);
      training = kept(all.filter(sequence -> sequence.draw(HOLDOUT_SEED) >= share));
    }
  }

  private static JavaRDD<Packed> kept(JavaRDD<Packed> sequences) {
    return sequences.persist(StorageLevel.MEMORY_AND_DISK());
  }

  @Override
  public void close() {
    training.unpersist(false);
    if (dev != null) {
      dev.unpersist(false);
    }
  }
}
