package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.Clock.Kind;
import dev.ndtt.internal.read.Clock.Unit;
import dev.ndtt.internal.read.Options.Setting;
import dev.ndtt.internal.text.Words;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times of one file. A time such as {@code 01/03/2024} or {@code 1,234} has two readings;
 * it stays in doubt until another time of the file rules one out. Messages leave the place to the
 * caller.
 */
public final class TimeParser {
  private static final int LONGEST_TIME = 400;

  private final Options options;
  private final Clock dates;
  private final boolean pointMayGroup;
  private final String format;
  private @Nullable DatePattern pattern;
  private String order = "";
  private String decimalMark = "";
  private boolean seenDate;
  private boolean seenNumber;
  private boolean settled;

  /** With {@code pointMayGroup}, the file's style allows that {@code 1.234} means 1234. */
  TimeParser(Options options, boolean pointMayGroup) {
    this.options = options;
    this.pointMayGroup = pointMayGroup;
    String unit = options.get(Setting.TIME_UNIT);
    this.dates = new Clock(Kind.DATES, unit == null ? options.clock().unit() : Unit.named(unit));
    this.format = Objects.requireNonNullElse(options.get(Setting.TIME_FORMAT), "");
    this.pattern = format.isEmpty() ? null : DatePattern.of(format);
    if (options.isGiven(Setting.TIME_FORMAT)) {
      adoptFormat();
    }
  }

  /** Reads a time that a user gave for a log that was read with these options. */
  public static double parseOne(String text, Options options) {
    Clock clock = options.clock();
    Options loose = Options.NONE.over(options);
    TimeParser parser = new TimeParser(loose, false);
    parser.settle();
    // What is typed as an option has a decimal point, whatever the file has.
    parser.decimalMark = text.contains(",") ? parser.decimalMark : "";
    double time = parser.parse(Spelling.trim(text));
    if (parser.seenDate && !clock.isCalendar()) {
      throw new NdttException(
          Words.quote(text) + " is a date, but the log's times are plain numbers");
    }
    Clock own = Clock.ofNumbersFrom(time);
    boolean unix = parser.seenNumber && clock.kind() == Kind.DATES && own.isCalendar();
    return unix ? own.unit().convert(time, clock.unit()) : time;
  }

  /** Returns the time, or NaN while it is in doubt. */
  double parse(String text) {
    if (pattern != null) {
      Instant instant = pattern.parse(text);
      if (instant != null) {
        return date(text, instant);
      }
      if (seenDate || options.isGiven(Setting.TIME_FORMAT)) {
        throw fault(text, "does not fit --time-format " + Words.quote(format));
      }
      pattern = null;
    }
    double plain = NumberText.plain(text);
    boolean point = !Double.isNaN(plain) && text.indexOf('.') >= 0;
    if (!Double.isNaN(plain) && (!point || !decimalMark.equals(DatePattern.DECIMAL_COMMA))) {
      boolean threeDecimals = point && text.indexOf('.') == text.length() - 4;
      if (!(pointMayGroup && threeDecimals && decimalMark.isEmpty())) {
        decimalMark = point ? DatePattern.DECIMAL_POINT : decimalMark;
        return number(text, plain);
      }
    }
    if (text.isEmpty() || text.length() > LONGEST_TIME) {
      throw text.isEmpty() ? new NdttException("the time is missing") : unreadable(text);
    }
    String clean = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
    if (clean.indexOf(':') < 0) {
      double withPoint = NumberText.read(clean, '.');
      double withComma = NumberText.read(clean, ',');
      if (!Double.isNaN(withPoint) || !Double.isNaN(withComma)) {
        return eitherNumber(text, withPoint, withComma);
      }
    }
    try {
      DateText date = DateText.parse(clean);
      if (date == null) {
        throw unreadable(text);
      }
      return date.ordered() ? date(text, date.instant(false)) : eitherDate(text, date);
    } catch (DateTimeException e) {
      throw new NdttException("the time " + Words.quote(text) + " is not on the calendar", e);
    }
  }

  /**
   * Reads a number of JSON, which has one spelling, unless a pattern such as yyyyMMdd says more.
   */
  double parseLiteral(String text) {
    if (pattern != null) {
      return parse(text);
    }
    double plain = NumberText.plain(text);
    return number(text, Double.isNaN(plain) ? Double.parseDouble(text) : plain);
  }

  private double eitherNumber(String text, double withPoint, double withComma) {
    if (withPoint == withComma) {
      return number(text, withPoint);
    }
    if (Double.isNaN(withPoint) || Double.isNaN(withComma)) {
      String mark = Double.isNaN(withComma) ? DatePattern.DECIMAL_POINT : DatePattern.DECIMAL_COMMA;
      if (!decimalMark.isEmpty() && !decimalMark.equals(mark)) {
        throw fault(text, "has another decimal mark than the others, which are " + decimalMark);
      }
      decimalMark = mark;
    } else if (decimalMark.isEmpty() && !settled) {
      return Double.NaN;
    } else if (decimalMark.isEmpty() && text.contains(",")) {
      throw fault(
          text,
          "could be "
              + Words.number(withComma)
              + " or "
              + Words.number(withPoint)
              + "; give --time-format decimal-comma or decimal-point");
    }
    return number(text, decimalMark.equals(DatePattern.DECIMAL_COMMA) ? withComma : withPoint);
  }

  private double eitherDate(String text, DateText date) {
    if (date.first() > 12 && date.second() > 12) {
      throw unreadable(text);
    }
    // 13/03/24 shows no order: it might be a year, a month and a day.
    boolean dayShows = date.first() > 12 && !date.shortYear();
    String shown =
        dayShows ? DatePattern.DAY_FIRST : date.second() > 12 ? DatePattern.MONTH_FIRST : "";
    if (order.isEmpty()) {
      order = shown;
    } else if (!shown.isEmpty() && !shown.equals(order)) {
      throw fault(
          text, "is " + shown + ", but the others are " + order + "; spell them all one way");
    }
    if (order.isEmpty() && (date.first() != date.second() || date.shortYear())) {
      if (settled) {
        throw fault(
            text,
            "does not show which part is the day; give --time-format day-first or month-first, or a"
                + " pattern such as 'dd/MM/yyyy HH:mm:ss'");
      }
      return Double.NaN;
    }
    return date(text, date.instant(order.equals(DatePattern.MONTH_FIRST)));
  }

  private double number(String text, double value) {
    if (seenDate) {
      throw fault(text, "is a number, but earlier times are dates");
    }
    if (!Double.isFinite(value)) {
      throw fault(text, "is not a finite number");
    }
    seenNumber = true;
    return value;
  }

  private double date(String text, Instant instant) {
    if (seenNumber) {
      throw fault(text, "is a date, but earlier times are numbers");
    }
    seenDate = true;
    return dates.time(instant.getEpochSecond(), instant.getNano());
  }

  /**
   * Says that no more evidence will come: a doubt now falls to what is remembered, or is a fault.
   */
  void settle() {
    settled = true;
    adoptFormat();
  }

  private void adoptFormat() {
    if (order.isEmpty() && format.endsWith("-first")) {
      order = format;
    }
    if (decimalMark.isEmpty() && format.startsWith("decimal-")) {
      decimalMark = format;
    }
  }

  boolean seenDate() {
    return seenDate;
  }

  /** Returns the clock in which dates are counted. */
  Clock dates() {
    return dates;
  }

  /** Returns the options with what the file showed, so that a later file may be less clear. */
  Options learnt() {
    String shown = decimalMark.equals(DatePattern.DECIMAL_COMMA) ? decimalMark : order;
    return shown.isEmpty() ? options : options.remembering(Setting.TIME_FORMAT, shown);
  }

  private static NdttException unreadable(String text) {
    return fault(
        text,
        "is neither a finite number nor a date in a usual spelling; correct it, or give --time-format");
  }

  private static NdttException fault(String text, String cause) {
    return new NdttException("the time " + Words.quote(text) + " " + cause);
  }
}
