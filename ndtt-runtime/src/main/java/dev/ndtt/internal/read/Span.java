package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.data.Mark;
import java.util.List;

/** One sequence: the {@code size} rows of a log from {@code first} on, in order of time. */
public record Span(
    String name, Rows rows, int first, int size, Start start, double end, double historyUntil) {

  /** A sequence's start; {@code written} tells whether a row gave it. */
  public record Start(double time, List<Mark> marks, int line, boolean written) {}

  public Span withHistoryUntil(double time) {
    return new Span(name, rows, first, size, start, end, time);
  }

  public Span until(double time) {
    double cut = Math.max(start.time(), Math.min(end, time));
    return new Span(name, rows, first, countUntil(cut), start, cut, historyUntil);
  }

  /** Returns the time after which about this share of the scored rows lie, at least one. */
  public double timeBeforeLast(double fraction) {
    int history = countUntil(historyUntil);
    long held = Math.max(1, Math.round(fraction * (size - history)));
    int last = (int) Math.max(history, size - held - 1);
    while (last >= history && last < size && time(last) == time(size - 1)) {
      last--;
    }
    if (last < history || last >= size) {
      throw new NdttException(
          "the log's only sequence has too few different times to hold out a part of it");
    }
    return time(last);
  }

  double time(int row) {
    return rows.time(first + row);
  }

  private int countUntil(double time) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (time(middle) <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
