package dev.ndtt.compiler.cli;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.pickle.Logs;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The flags that name an event log and say how to read it. */
public final class DataOptions {
  public static final Flag DATA =
      new Flag(
          "data", "FILE", "the event log: CSV, JSON Lines, JSON or pickle; - is standard input");
  public static final Flag TIME_COLUMN = new Flag("time-column", "NAME", "the column of the times");
  public static final Flag SEQUENCE_COLUMN =
      new Flag("sequence-column", "NAME", "the column that tells sequences apart; '' for none");
  public static final Flag EVENT =
      new Flag("event", "TEMPLATE", "build events from columns: 'buy({customer},{product})'");
  public static final Flag TIME_FORMAT =
      new Flag(
          "time-format",
          "PATTERN",
          "how times are spelt: a pattern such as 'dd/MM/yyyy HH:mm', or day-first, month-first,"
              + " decimal-comma or decimal-point");
  public static final Flag TIME_UNIT =
      new Flag(
          "time-unit",
          "UNIT",
          "what dates count in: milliseconds, seconds (the default), minutes, hours, days or weeks");
  public static final Flag.Group GROUP =
      Flag.Group.of(
          "The log (a trained model remembers how its log was read)",
          DATA,
          TIME_COLUMN,
          SEQUENCE_COLUMN,
          EVENT,
          TIME_FORMAT,
          TIME_UNIT);

  private final Arguments arguments;
  private final LogFormat given;

  /** Reads the flags, and refuses bad values before any work is done. */
  public DataOptions(Arguments arguments) {
    this.arguments = arguments;
    LogFormat format = LogFormat.DEFAULT;
    format = apply(format, TIME_COLUMN, LogFormat::withTimeColumn);
    format = apply(format, SEQUENCE_COLUMN, LogFormat::withSequenceColumn);
    format = apply(format, EVENT, LogFormat::withEventTemplate);
    format = apply(format, TIME_FORMAT, LogFormat::withTimeFormat);
    this.given = apply(format, TIME_UNIT, LogFormat::withTimeUnit);
  }

  private LogFormat apply(
      LogFormat format, Flag flag, BiFunction<LogFormat, String, LogFormat> setter) {
    Optional<String> value = arguments.text(flag);
    try {
      return value.map(text -> setter.apply(format, text)).orElse(format);
    } catch (NdttException e) {
      throw new UsageException(flag, e);
    }
  }

  /** Returns the format that the flags give, laid over the one in a weights file's metadata. */
  public LogFormat format(Map<String, String> remembered) {
    return given.over(LogFormat.fromMetadata(remembered));
  }

  /** Reads the log that a required flag names, such as {@link #DATA}. */
  public EventLog read(Flag file, Map<String, String> remembered, Console console) {
    return Logs.read(arguments.requiredPath(file), format(remembered), console::warn);
  }

  /** Reads the time that a flag gives: a number, or a date if the log has dates. */
  public static Optional<Double> time(Arguments arguments, Flag flag, EventLog log) {
    Optional<String> value = arguments.text(flag);
    try {
      return value.map(log::parseTime);
    } catch (NdttException e) {
      throw new UsageException(flag, e);
    }
  }
}
