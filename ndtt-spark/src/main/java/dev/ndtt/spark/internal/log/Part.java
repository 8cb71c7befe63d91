package dev.ndtt.spark.internal.log;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.read.Span;
import java.util.List;

/** Some whole sequences, ready for the runtime, beside the rows that they were made from. */
public final class Part {
  private final List<Packed> packed;
  private final List<Span> spans;
  private final EventLog log;

  Part(List<Packed> packed, List<Span> spans, LogFormat format) {
    this.packed = packed;
    this.spans = spans;
    log = EventLog.of(spans.stream().map(Internals::sequence).toList(), format);
  }

  public List<Packed> packed() {
    return packed;
  }

  public EventLog log() {
    return log;
  }

  /**
   * Returns where a sequence's steps stand among its packed rows: its start, each of its rows, and
   * its end. A start or an end that no row gave has -1.
   */
  public int[] origins(int sequence) {
    Span span = spans.get(sequence);
    int[] origins = new int[span.size() + 2];
    origins[0] = span.start().written() ? -span.start().line() : -1;
    long rows = packed.get(sequence).times.length;
    // The one index that is left over is the end's.
    long rest = rows * (rows - 1) / 2 - Math.max(0, origins[0]);
    for (int row = 0; row < span.size(); row++) {
      origins[row + 1] = -span.rows().line(span.first() + row);
      rest -= origins[row + 1];
    }
    boolean ended = rows > span.size() + (span.start().written() ? 1 : 0);
    origins[span.size() + 1] = ended ? (int) rest : -1;
    return origins;
  }
}
