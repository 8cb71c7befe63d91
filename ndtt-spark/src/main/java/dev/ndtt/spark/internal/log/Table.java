package dev.ndtt.spark.internal.log;

import dev.ndtt.NdttException;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.read.Clock;
import dev.ndtt.internal.read.Options;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;

/** A dataset that holds an event log, and whose times have been surveyed. */
public final class Table {
  /** A row's bytes while it is read, with room for the rest of an executor's work. */
  private static final int BYTES_A_ROW = 128;

  private static final int MOST_ROWS_A_SEQUENCE = 500_000_000;

  private final Layout layout;
  private final Survey survey = new Survey();
  private final PartReader reader;

  /** Finds the columns, and runs a job over the times. */
  public Table(Dataset<?> dataset, Settings settings, Warnings warnings) {
    PartReader first = new PartReader(List.of(dataset.columns()), settings, warnings);
    layout = new Layout(dataset, first.cells());
    layout
        .times()
        .javaRDD()
        .mapPartitions(rows -> List.of(Survey.of(rows, first.cells())).iterator())
        .collect()
        .forEach(survey::add);
    Options found = first.cells().conclude(survey.dates, survey.earliest, survey.timeFormat);
    reader = new PartReader(first.header(), settings.remembering(found.toMetadata()), warnings);
    if (found.clock().isCalendar()) {
      warnings.add(
          "note: the times are "
              + found.clock().describe()
              + ", so a sequence with no init row starts at its first row, and the rows of that"
              + " time are history only");
    }
    // A bad --from is refused here, and not by every task.
    reader.settings().scoring();
  }

  public long rows() {
    return survey.rows;
  }

  public PartReader reader() {
    return reader;
  }

  /** Refuses a table with no rows; the name is for the message. */
  public Table nonEmpty(String name) {
    if (rows() == 0) {
      throw new NdttException(name + " has no rows of events");
    }
    return this;
  }

  /**
   * Returns the whole sequences, sorted by name within each partition.
   *
   * @param withRows whether they carry the dataset's own rows
   */
  public JavaRDD<Packed> sequences(int partitions, boolean withRows) {
    PartReader shipped = reader;
    boolean dates = survey.dates;
    double earliest = survey.earliest;
    long fairShare = Math.min(rows() / 2, 2 * rows() / partitions);
    return JavaPairRDD.fromJavaRDD(
            layout
                .all(withRows)
                .javaRDD()
                .mapPartitionsWithIndex(
                    (partition, rows) -> {
                      Clock wanted = Internals.options(shipped.settings().format()).clock();
                      Clock written = dates ? wanted : Clock.ofNumbersFrom(earliest);
                      return new Packer(partition, rows, shipped.cells(), written, wanted);
                    },
                    false)
                .flatMap(List::iterator))
        .repartitionAndSortWithinPartitions(new Place.BySequence(partitions), new Place.Order())
        .mapPartitions(
            pieces -> new Joiner(pieces, fairShare, mostRows(), shipped.warnings()::add));
  }

  private static long mostRows() {
    return Math.min(MOST_ROWS_A_SEQUENCE, Runtime.getRuntime().maxMemory() / BYTES_A_ROW);
  }
}
