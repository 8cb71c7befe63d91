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
    for (; rows.hasNext(); survey.rows++) {
      try {
        double time = Layout.time(rows.next(), cells);
        survey.earliest = time < survey.earliest ? time : survey.earliest;
      } catch (NdttException expected) {
        // The second pass meets this row again, and then knows its sequence.
      }
    }
    survey.dates = cells.seenDate();
    survey.timeFormat = cells.timeFormat();
    return survey;
  }

  /** Adds a later part. If the parts disagree, the second pass finds the row that does not fit. */
  void add(Survey later) {
    dates = rows == 0 ? later.dates : dates;
    rows += later.rows;
    earliest = Math.min(earliest, later.earliest);
    timeFormat = timeFormat.isEmpty() ? later.timeFormat : timeFormat;
  }
}
