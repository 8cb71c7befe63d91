package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * What a log's times mean. Dates and Unix times count from 1970 in the given unit; plain numbers
 * have no known origin, and their unit means nothing.
 */
public record Clock(Kind kind, Unit unit) {
  /** Numbers from here up (March 1973, in seconds) are taken for Unix times. */
  static final double LEAST_UNIX_TIME = 1e8;

  static final Clock NUMBERS = new Clock(Kind.NUMBERS, Unit.SECONDS);

  private static final double FIRST_SECOND_OF_YEAR_1 = -62135596800.0;
  private static final double FIRST_SECOND_OF_YEAR_10000 = 253402300800.0;

  /** How times are spelt. */
  public enum Kind {
    NUMBERS,
    UNIX,
    DATES
  }

  /** A unit of time, with the short names that people give it. */
  public enum Unit {
    NANOSECONDS(1L, "ns"),
    MICROSECONDS(1_000L, "us"),
    MILLISECONDS(1_000_000L, "ms millis"),
    SECONDS(1_000_000_000L, "s sec secs"),
    MINUTES(60_000_000_000L, "m min mins"),
    HOURS(3_600_000_000_000L, "h hr hrs"),
    DAYS(86_400_000_000_000L, "d"),
    WEEKS(604_800_000_000_000L, "w");

    private final long nanos;
    private final String shortNames;

    Unit(long nanos, String shortNames) {
      this.nanos = nanos;
      this.shortNames = shortNames;
    }

    static Unit named(String name) {
      String word = name.strip().toLowerCase(Locale.ROOT);
      for (Unit unit : values()) {
        if (unit.word().equals(word)
            || unit.word().equals(word + "s")
            || List.of(unit.shortNames.split(" ")).contains(word)) {
          return unit;
        }
      }
      throw new NdttException(
          Words.quote(name)
              + " is not a time unit; use milliseconds, seconds, minutes, hours, days or weeks");
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Expresses a time of this unit in another; one unit always divides the other. */
    double convert(double time, Unit other) {
      long ratio = Math.max(nanos, other.nanos) / Math.min(nanos, other.nanos);
      return nanos >= other.nanos ? time * (double) ratio : time / (double) ratio;
    }
  }

  /** Returns a unit's full name. */
  public static String unitNamed(String name) {
    return Unit.named(name).word();
  }

  /** Returns the clock of numbers whose least is given; their size tells a Unix time's unit. */
  public static Clock ofNumbersFrom(double least) {
    if (least < LEAST_UNIX_TIME || Double.isInfinite(least)) {
      return NUMBERS;
    }
    Unit fine = least < 1e17 ? Unit.MICROSECONDS : Unit.NANOSECONDS;
    return new Clock(
        Kind.UNIX, least < 1e11 ? Unit.SECONDS : least < 1e14 ? Unit.MILLISECONDS : fine);
  }

  /** Unix times keep their clock, unless the user or the model counts in the unit of another. */
  Clock as(Clock wanted, Options options) {
    boolean asked = options.get(Options.Setting.TIME_UNIT) != null || options.clock().isCalendar();
    return isCalendar() && asked && unit != wanted.unit ? wanted : this;
  }

  /** Expresses a time of this clock in the unit of another. */
  public double convert(double time, Clock other) {
    return unit.convert(time, other.unit);
  }

  public boolean isCalendar() {
    return kind != Kind.NUMBERS;
  }

  /** Returns the time of an instant; plain numbers have none. */
  public double time(Instant instant) {
    requireCalendar();
    return time(instant.getEpochSecond(), instant.getNano());
  }

  /** Returns the instant of a time, with the fewest digits that are read back as the same time. */
  public Instant instant(double time) {
    requireCalendar();
    if (!isInCalendar(time)) {
      throw new NdttException("the time " + time + " lies outside the years 1 to 9999");
    }
    BigDecimal exact = new BigDecimal(time).multiply(BigDecimal.valueOf(unit.nanos, 9));
    for (int digits = 0; ; digits += 3) {
      BigDecimal rounded = exact.setScale(digits, RoundingMode.HALF_EVEN);
      BigDecimal whole = rounded.setScale(0, RoundingMode.FLOOR);
      int nano = rounded.subtract(whole).movePointRight(9).intValue();
      if (digits == 9 || time(whole.longValue(), nano) == time) {
        return Instant.ofEpochSecond(whole.longValue(), nano);
      }
    }
  }

  private void requireCalendar() {
    if (!isCalendar()) {
      throw new NdttException(
          "the model was not trained on dates or Unix times, so its times are plain numbers");
    }
  }

  private boolean isInCalendar(double time) {
    double seconds = unit.convert(time, Unit.SECONDS);
    return seconds >= FIRST_SECOND_OF_YEAR_1 && seconds < FIRST_SECOND_OF_YEAR_10000;
  }

  /** Returns the time of an instant. Whole units are split off first, so it is rounded once. */
  double time(long epochSecond, int nano) {
    if (unit.nanos < Unit.SECONDS.nanos) {
      return Unit.SECONDS.convert((double) epochSecond, unit) + nano / (double) unit.nanos;
    }
    long seconds = unit.nanos / Unit.SECONDS.nanos;
    long rest = Math.floorMod(epochSecond, seconds) * Unit.SECONDS.nanos + nano;
    return (double) Math.floorDiv(epochSecond, seconds) + (double) rest / (double) unit.nanos;
  }

  /** Spells a time, as a date if the log has dates. */
  public String format(double time) {
    return kind == Kind.DATES && isInCalendar(time) ? instant(time).toString() : Words.number(time);
  }

  public String describe() {
    return switch (kind) {
      case NUMBERS -> "plain numbers";
      case UNIX -> "Unix times in " + unit.word();
      case DATES -> "dates, counted in " + unit.word();
    };
  }

  /** Returns the text that {@link #decode} reads, such as {@code dates hours}. */
  String encode() {
    return kind.name().toLowerCase(Locale.ROOT) + " " + unit.word();
  }

  static Clock decode(String text) {
    for (Kind kind : Kind.values()) {
      for (Unit unit : Unit.values()) {
        if (new Clock(kind, unit).encode().equals(text)) {
          return new Clock(kind, unit);
        }
      }
    }
    throw new NdttException("the model remembers an unknown kind of time: " + Words.quote(text));
  }
}
