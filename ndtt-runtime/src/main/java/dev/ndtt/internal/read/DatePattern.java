package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.text.Words;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A spelling of dates that a user gave, as a pattern of Java or of {@code strftime}. */
public final class DatePattern {
  static final String DAY_FIRST = "day-first";
  static final String MONTH_FIRST = "month-first";
  static final String DECIMAL_POINT = "decimal-point";
  static final String DECIMAL_COMMA = "decimal-comma";

  private static final List<String> WORDS =
      List.of(DAY_FIRST, MONTH_FIRST, DECIMAL_POINT, DECIMAL_COMMA);

  /** Patterns are tried on this instant, whose fields all differ, to find what they lose. */
  private static final Instant PROBE = Instant.parse("2023-11-25T14:37:48Z");

  private final DateTimeFormatter exact;

  /** Also takes {@code 1/3/2024 9:05} for {@code dd/MM/yyyy HH:mm}, as spreadsheets write it. */
  private final DateTimeFormatter unpadded;

  private DatePattern(String pattern) {
    exact = formatter(pattern, false);
    unpadded = formatter(pattern, true);
  }

  /** Fails unless the text is a pattern or one of the words that settle a doubt. */
  public static void check(String text) {
    DatePattern unused = of(text);
  }

  /** Returns null for a word that only settles a doubt. */
  static @Nullable DatePattern of(String text) {
    if (WORDS.contains(text)) {
      return null;
    }
    String fault =
        "--time-format "
            + Words.quote(text)
            + " does not spell a date; write one such as 'dd/MM/yyyy HH:mm:ss' (MM is the month, mm"
            + " the minute, HH the hour of 24) or '%d/%m/%Y', or day-first or month-first";
    try {
      // Other tools write YYYY and DD where Java would take the week's year and the year's day.
      String java = text.replace("YY", "yy").replaceAll("(?<!D)DD(?!D)", "dd");
      DatePattern pattern = new DatePattern(text.contains("%") ? fromStrftime(text) : java);
      if (pattern.parse(pattern.exact.format(PROBE.atZone(ZoneOffset.UTC))) == null) {
        throw new DateTimeException("the pattern loses part of a date");
      }
      return pattern;
    } catch (RuntimeException e) {
      // The JDK rejects odd patterns in odd ways, such as an index out of bounds for a dozen y's.
      throw new NdttException(fault, e);
    }
  }

  private static DateTimeFormatter formatter(String pattern, boolean unpadded) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    String shortened = pattern.replaceAll("(?<![A-Za-z])([dMHh])\\1(?![A-Za-z])", "$1");
    // A fraction of a second may have any number of digits.
    String[] parts = (unpadded ? shortened : pattern).split("\\.S+", -1);
    builder.appendPattern(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      builder.appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true).appendPattern(parts[i]);
    }
    return builder
        .parseDefaulting(ChronoField.ERA, 1)
        .toFormatter(Locale.US)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  private static String fromStrftime(String text) {
    StringBuilder pattern = new StringBuilder();
    StringBuilder literal = new StringBuilder();
    for (int i = 0; i <= text.length(); i++) {
      if (i < text.length() - 1 && text.startsWith(".%f", i)) {
        continue;
      }
      if (i < text.length() && text.charAt(i) != '%') {
        literal.append(text.charAt(i));
        continue;
      }
      boolean quoted = literal.chars().anyMatch(c -> "-/.:, ".indexOf(c) < 0);
      pattern.append(quoted ? "'" + literal.toString().replace("'", "''") + "'" : literal);
      literal.setLength(0);
      if (i < text.length()) {
        i += text.startsWith("-", i + 1) ? 2 : 1;
        pattern.append(
            field(i < text.length() ? text.charAt(i) : ' ', text.startsWith(".%f", i - 2)));
      }
    }
    return pattern.toString();
  }

  private static String field(char letter, boolean afterPoint) {
    return switch (letter) {
      case 'Y' -> "yyyy";
      case 'y' -> "yy";
      case 'm' -> "MM";
      case 'b' -> "MMM";
      case 'B' -> "MMMM";
      case 'd', 'e' -> "dd";
      case 'j' -> "DDD";
      case 'a' -> "EEE";
      case 'A' -> "EEEE";
      case 'H' -> "HH";
      case 'I' -> "hh";
      case 'p' -> "a";
      case 'M' -> "mm";
      case 'S' -> "ss";
      case 'f' -> afterPoint ? ".S" : "SSSSSS";
      case 'F' -> "yyyy-MM-dd";
      case 'T' -> "HH:mm:ss";
      case 'z' -> "[XXX][XX]";
      case 'Z' -> "z";
      default -> throw new IllegalArgumentException("unknown field %" + letter);
    };
  }

  /** Returns null if the text does not fit. With no zone it is UTC; with no day, 1 January 1970. */
  @Nullable Instant parse(String text) {
    Instant instant = parse(text, unpadded);
    return instant != null ? instant : parse(text, exact);
  }

  private static @Nullable Instant parse(String text, DateTimeFormatter formatter) {
    TemporalAccessor fields;
    try {
      fields = formatter.parse(text);
    } catch (DateTimeException e) {
      return null;
    }
    LocalDate date = fields.query(TemporalQueries.localDate());
    LocalTime time = fields.query(TemporalQueries.localTime());
    if (date == null && has(fields, ChronoField.YEAR) && has(fields, ChronoField.MONTH_OF_YEAR)) {
      date = LocalDate.of(fields.get(ChronoField.YEAR), fields.get(ChronoField.MONTH_OF_YEAR), 1);
    }
    boolean partOfDate =
        has(fields, ChronoField.YEAR, ChronoField.MONTH_OF_YEAR, ChronoField.DAY_OF_MONTH);
    boolean partOfTime =
        has(
            fields,
            ChronoField.HOUR_OF_AMPM,
            ChronoField.MINUTE_OF_HOUR,
            ChronoField.SECOND_OF_MINUTE);
    if ((date == null && (partOfDate || time == null)) || (time == null && partOfTime)) {
      return null;
    }
    ZoneId offset = fields.query(TemporalQueries.offset());
    ZoneId zone = offset != null ? offset : fields.query(TemporalQueries.zone());
    return Objects.requireNonNullElse(date, LocalDate.EPOCH)
        .atTime(Objects.requireNonNullElse(time, LocalTime.MIDNIGHT))
        .atZone(Objects.requireNonNullElse(zone, ZoneOffset.UTC))
        .toInstant();
  }

  private static boolean has(TemporalAccessor fields, ChronoField... anyOf) {
    return List.of(anyOf).stream().anyMatch(fields::isSupported);
  }
}
