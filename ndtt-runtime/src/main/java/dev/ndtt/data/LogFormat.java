package dev.ndtt.data;

import dev.ndtt.NdttException;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.read.Clock;
import dev.ndtt.internal.read.DatePattern;
import dev.ndtt.internal.read.EventTemplate;
import dev.ndtt.internal.read.Options;
import dev.ndtt.internal.read.Options.Setting;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How to read a log, where the file does not say it itself. It is immutable. */
public final class LogFormat {
  /** Finds the columns by their usual names, and the spelling of times from the file. */
  public static final LogFormat DEFAULT = new LogFormat(Options.NONE);

  static {
    Internals.DATA.give(new Access());
  }

  private final Options options;

  LogFormat(Options options) {
    this.options = options;
  }

  /** Names the column that holds the times. */
  public LogFormat withTimeColumn(String column) {
    return with(Setting.TIME_COLUMN, column);
  }

  /** Names the column that tells sequences apart; the empty name makes all rows one sequence. */
  public LogFormat withSequenceColumn(String column) {
    return with(Setting.SEQUENCE_COLUMN, column);
  }

  /**
   * Builds each row's event from its cells, as in {@code buy({customer},{product})}. A cell is one
   * constant, whatever it holds.
   *
   * @throws NdttException if the template is malformed
   */
  public LogFormat withEventTemplate(String template) {
    return with(Setting.EVENT, EventTemplate.parse(template).text());
  }

  /**
   * Gives the spelling of times: a pattern of {@link java.time.format.DateTimeFormatter} such as
   * {@code dd/MM/yyyy HH:mm}, one of {@code strftime} such as {@code %d/%m/%Y}, or one of the words
   * {@code day-first}, {@code month-first}, {@code decimal-point} and {@code decimal-comma}.
   *
   * @throws NdttException if the pattern is malformed
   */
  public LogFormat withTimeFormat(String pattern) {
    DatePattern.check(pattern);
    return with(Setting.TIME_FORMAT, pattern);
  }

  /**
   * Gives the unit in which dates and Unix times count: {@code milliseconds}, {@code seconds} (the
   * default for dates), {@code minutes}, {@code hours}, {@code days} or {@code weeks}.
   *
   * @throws NdttException if there is no such unit
   */
  public LogFormat withTimeUnit(String unit) {
    return with(Setting.TIME_UNIT, Clock.unitNamed(unit));
  }

  /**
   * Lays this format over the one that a model remembers. What this one gives must fit the file;
   * the remembered columns and time format are used where they do.
   */
  public LogFormat over(LogFormat remembered) {
    return new LogFormat(options.over(remembered.options));
  }

  /** Returns the entries to store with a model; each key starts with {@code data.}. */
  public Map<String, String> toMetadata() {
    return options.toMetadata();
  }

  /** Returns the format that a model's metadata remembers; other keys are passed over. */
  public static LogFormat fromMetadata(Map<String, String> metadata) {
    return new LogFormat(Options.fromMetadata(metadata));
  }

  Options options() {
    return options;
  }

  private LogFormat with(Setting key, String value) {
    return new LogFormat(options.with(key, value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LogFormat format && options.equals(format.options);
  }

  @Override
  public int hashCode() {
    return options.hashCode();
  }

  @Override
  public String toString() {
    return toMetadata().toString();
  }
}
