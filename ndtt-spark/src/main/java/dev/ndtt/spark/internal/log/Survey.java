package dev.ndtt.spark.internal.log;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.CellReader;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.sql.Row;

/** What one pass over the times of a table shows: its size, and what they mean. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;

  long rows;
  boolean dates;
  double earliest = Double.POSITIVE_INFINITY;
  String timeFormat = "";

  static Survey of(Iterator<Row> rows, CellReader cells) {
    Survey survey = new Survey();
    Row last = null;
    for (; rows.hasNext(); survey.rows++) {
      last = rows.next();
      survey.read(last, cells);
    }
    survey.timeFormat = cells.timeFormat();
    if (last != null && !survey.hasTime()) {
      // All times have two readings, of which the model may remember one.
      cells.settle();
      survey.read(last, cells);
    }
    survey.dates = cells.seenDate();
    return survey;
  }

  private void read(Row row, CellReader cells) {
    try {
      double time = Layout.time(row, cells);
      earliest = time < earliest ? time : earliest;
    } catch (NdttException expected) {
      // The second pass meets this row again, and then knows its sequence.
    }
  }

  private boolean hasTime() {
    return earliest < Double.POSITIVE_INFINITY;
  }

  /** Adds a later part. If the parts disagree, the second pass finds the row that does not fit. */
  void add(Survey later) {
    dates = hasTime() ? dates : later.dates;
    rows += later.rows;
    earliest = Math.min(earliest, later.earliest);
    timeFormat = timeFormat.isEmpty() ? later.timeFormat : timeFormat;
  }
}
