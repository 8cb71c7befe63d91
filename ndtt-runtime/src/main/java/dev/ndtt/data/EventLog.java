package dev.ndtt.data;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.Clock;
import dev.ndtt.internal.read.JsonLinesWriter;
import dev.ndtt.internal.read.LogReader;
import dev.ndtt.internal.read.TimeParser;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Sequences of events, with the way that their times are spelt. It is immutable. */
public final class EventLog {
  private final List<Sequence> sequences;
  private final LogFormat format;
  private final Clock clock;

  private EventLog(List<Sequence> sequences, LogFormat format) {
    this.sequences = List.copyOf(sequences);
    this.format = format;
    this.clock = format.options().clock();
  }

  /** Returns a log of these sequences, whose times are plain numbers. */
  public static EventLog of(List<Sequence> sequences) {
    return of(sequences, LogFormat.DEFAULT);
  }

  /** Returns a log whose times are spelt as in the log that gave this {@link #format()}. */
  public static EventLog of(List<Sequence> sequences, LogFormat format) {
    return new EventLog(sequences, format);
  }

  /**
   * Reads a table, JSON Lines or JSON, in any usual encoding, gzipped or not.
   *
   * @param file the file, or {@code -} for standard input
   * @param warnings takes whole lines that start with {@code warning:} or {@code note:}
   * @throws NdttException if the file cannot be read, is malformed or is ambiguous
   */
  public static EventLog read(Path file, LogFormat format, Consumer<String> warnings) {
    String name = TextFiles.name(file);
    try (InputStream in = TextFiles.open(file)) {
      return read(in, name, format, warnings);
    } catch (IOException e) {
      throw IoFaults.reading(name, e);
    }
  }

  /** Reads a stream as it would a file of the given name, and leaves the stream open. */
  public static EventLog read(
      InputStream in, String name, LogFormat format, Consumer<String> warnings) {
    LogReader.Result log = LogReader.read(in, name, format.options(), warnings);
    return of(log.spans().stream().map(Sequence::new).toList(), new LogFormat(log.options()));
  }

  /** Returns the sequences, in the order in which the file first names them. */
  public List<Sequence> sequences() {
    return sequences;
  }

  /** Returns how the log was read, with what the reader found out; a model remembers this. */
  public LogFormat format() {
    return format;
  }

  /** Tells whether {@link #formatTime} gives dates. Unix times stay the numbers that they were. */
  public boolean isDated() {
    return clock.kind() == Clock.Kind.DATES;
  }

  /**
   * Reads a time that a user gave: a number, or a date if the log has dates or Unix times.
   *
   * @throws NdttException if it is neither, or is an ambiguous date
   */
  public double parseTime(String text) {
    return TimeParser.parseOne(text, format.options());
  }

  /** Spells a time as an ISO 8601 date in UTC if the log is dated, and else as a number. */
  public String formatTime(double time) {
    return clock.format(time);
  }

  /**
   * Sets a part aside: whole sequences, evenly spread over the log, or, if there is only one, its
   * last rows. In that case the held-out sequence keeps the earlier rows as history.
   *
   * @param fraction the share of the sequences, or of the rows, to hold out
   * @throws NdttException if that would leave either part empty
   */
  public Split holdOut(double fraction) {
    if (!(fraction > 0 && fraction < 1)) {
      throw new NdttException("the share to hold out must lie between 0 and 1, not " + fraction);
    }
    int count = sequences.size();
    if (count == 0) {
      throw new NdttException("the log has no sequence to hold out");
    }
    if (count == 1) {
      Sequence only = sequences.get(0);
      double cut = only.span().timeBeforeLast(fraction);
      return new Split(
          of(List.of(only.until(cut)), format), of(List.of(only.withHistoryUntil(cut)), format));
    }
    long held = Math.max(1, Math.min(count - 1, Math.round(fraction * count)));
    List<Sequence> training = new ArrayList<>();
    List<Sequence> heldOut = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      boolean due = (i + 1) * held / count > heldOut.size();
      (due ? heldOut : training).add(sequences.get(i));
    }
    return new Split(of(training, format), of(heldOut, format));
  }

  /**
   * Writes JSON Lines that {@link #read} gives back with the same rows, starts and ends. The writer
   * is flushed and left open.
   */
  public void write(Writer out) throws IOException {
    JsonLinesWriter.write(sequences.stream().map(Sequence::span).toList(), clock, out);
  }

  /**
   * The two parts of a log.
   *
   * @param training the part to learn from
   * @param heldOut the part to judge by
   */
  public record Split(EventLog training, EventLog heldOut) {}
}
