package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.text.Words;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date in one of the usual spellings, taken apart.
 *
 * @param first the day if the order is known, else the first of two numbers
 * @param second the month if the order is known, else the second number
 * @param ordered whether the spelling itself tells the day from the month
 * @param shortYear whether the year had two digits, so that it might have come first
 */
record DateText(
    int year,
    int first,
    int second,
    boolean ordered,
    boolean shortYear,
    long nanoOfDay,
    ZoneId zone) {

  private static final long NANOS = 1_000_000_000L;
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})-(\\d\\d)-(\\d\\d)[T ](\\d\\d):(\\d\\d):(\\d\\d)(?:\\.(\\d+))?(Z|[+-]\\d\\d:\\d\\d)?");
  private static final Pattern COMPACT =
      Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)[T _-](\\d\\d):?(\\d\\d):?(\\d\\d)?");
  private static final Pattern TIME_OF_DAY =
      Pattern.compile(
          "(?i)(?:T|,? at |[ ,:_]+)(\\d{1,2})(?::(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?|(?= ?[ap]\\.?m\\b))"
              + "(?: ?([ap])\\.?m\\b\\.?)?");
  private static final Pattern ZONE =
      Pattern.compile(
          "(?i)(?:UTC|GMT|Z)? ?([+-])(\\d\\d?):?(\\d\\d)?(?: ?\\(.*\\)|\\[.*]| [A-Z]+)?|(Z|UTC|GMT|UT)(?:\\[.*])?|");
  private static final Pattern TRAILING_YEAR = Pattern.compile("(?:^| )(\\d{4})$");
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*");
  private static final Pattern PART =
      Pattern.compile(
          "(?i)\\G[-/., 年月]*(?:(\\d{1,4})(?!\\d)(?:st|nd|rd|th|日)?|([a-z]{3,9}))[., ]*");

  /** Only the abbreviations that mean one thing: CST, IST and BST each mean several. */
  private static final Map<String, Integer> ZONE_HOURS =
      Map.ofEntries(
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("EET", 2),
          Map.entry("EEST", 3),
          Map.entry("JST", 9),
          Map.entry("KST", 9));

  /** Returns null if the text is in none of the usual spellings. */
  static @Nullable DateText parse(String text) {
    Matcher iso = ISO.matcher(text);
    if (iso.matches()) {
      long nano = nanoOfDay(number(iso, 4), number(iso, 5), number(iso, 6), iso.group(7));
      ZoneId zone = iso.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(iso.group(8));
      return new DateText(number(iso, 1), number(iso, 3), number(iso, 2), true, false, nano, zone);
    }
    String plain =
        COMPACT.matcher(text).replaceFirst("$1-$2-$3 $4:$5:$6").replaceFirst(":(?!\\d)", "");
    Matcher time = TIME_OF_DAY.matcher(plain);
    if (!time.find()) {
      return date(plain, 0, ZoneOffset.UTC);
    }
    int hour = number(time, 1);
    if (time.group(5) != null) {
      if (hour > 12) {
        return null;
      }
      hour = hour % 12 + (time.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    String date = plain.substring(0, time.start());
    String zone = plain.substring(time.end()).strip();
    Matcher year = TRAILING_YEAR.matcher(zone);
    if (year.find()) {
      date += " " + year.group(1);
      zone = zone.substring(0, year.start());
    }
    return date(date, nanoOfDay(hour, number(time, 2), number(time, 3), time.group(4)), zone(zone));
  }

  private static @Nullable DateText date(String text, long nano, ZoneId zone) {
    String rest = WEEKDAY.matcher(text).replaceFirst("");
    List<String> numbers = new ArrayList<>();
    int month = 0;
    int end = 0;
    for (Matcher part = PART.matcher(rest); part.find(); end = part.end()) {
      if (part.group(1) != null) {
        numbers.add(part.group(1));
      } else if (month > 0 || (month = month(part.group(2))) == 0) {
        return null;
      }
    }
    if (end < rest.length() || numbers.size() != (month > 0 ? 2 : 3)) {
      return null;
    }
    int[] values = numbers.stream().mapToInt(Integer::parseInt).toArray();
    int last = values.length - 1;
    if (numbers.get(0).length() == 4) {
      return new DateText(
          values[0], values[last], month > 0 ? month : values[1], true, false, nano, zone);
    }
    int digits = numbers.get(last).length();
    if (digits != 2 && digits != 4) {
      return null;
    }
    // Two-digit years turn at 1969, as in POSIX.
    int year = values[last] + (digits == 4 ? 0 : values[last] < 69 ? 2000 : 1900);
    return new DateText(
        year, values[0], month > 0 ? month : values[1], month > 0, digits == 2, nano, zone);
  }

  private static int month(String word) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(word.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static ZoneId zone(String text) {
    Matcher zone = ZONE.matcher(text);
    if (zone.matches()) {
      int sign = "-".equals(zone.group(1)) ? -1 : 1;
      return ZoneOffset.ofHoursMinutes(sign * number(zone, 2), sign * number(zone, 3));
    }
    Integer hours = ZONE_HOURS.get(text);
    if (hours != null) {
      return ZoneOffset.ofHours(hours);
    }
    if (!text.contains("/")) {
      throw new NdttException(
          Words.quote(text)
              + " does not name one time zone; write an offset such as +01:00, or give --time-format");
    }
    return ZoneId.of(text.replace("[", "").replace("]", ""));
  }

  /** Allows the leap second 60, and 24:00 for the end of a day. */
  private static long nanoOfDay(int hour, int minute, int second, @Nullable String fraction) {
    if (minute > 59 || second > 60 || hour > (minute + second == 0 ? 24 : 23)) {
      throw new DateTimeException("no such time of day");
    }
    int nano = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
    return (hour * 3600L + minute * 60L + second) * NANOS + nano;
  }

  private static int number(Matcher match, int group) {
    String digits = match.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /** Returns the instant, where {@code swapped} says that the month was written first. */
  Instant instant(boolean swapped) {
    LocalDate day = LocalDate.of(year, swapped ? first : second, swapped ? second : first);
    return day.atStartOfDay().plusNanos(nanoOfDay).atZone(zone).toInstant();
  }
}
