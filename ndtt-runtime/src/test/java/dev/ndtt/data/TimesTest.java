package dev.ndtt.data;

import static dev.ndtt.data.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  /** 13 March 2024, 23:59:52 UTC. */
  private static final double MOMENT = 1_710_374_392;

  private static final LogFormat PLAIN = LogFormat.DEFAULT;

  private static Reading read(LogFormat format, String... times) {
    return Reading.of(
        Stream.of(times).collect(Collectors.joining(";e\n", "time;event\n", ";e\n")), format);
  }

  private static List<Double> times(LogFormat format, String... times) {
    Sequence sequence = read(format, times).first();
    return IntStream.range(0, sequence.size()).mapToObj(sequence::time).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-13T23:59:52Z",
        "2024-03-13 23:59:52",
        "2024-03-14T05:29:52.000+05:30",
        "2024-03-14T00:59:52+0100",
        "2024-03-14 00:59:52+01",
        "2024-03-13 23:59:52 UTC",
        "2024-03-13 18:59:52 -0500",
        "2024-03-13t23:59:52z",
        "2024-03-13 23:59:52,000",
        "2024-03-14T00:59:52+01:00[Europe/Paris]",
        "2024-03-13 19:59:52 America/New_York",
        "2024-03-13 23:59:52 +0000 UTC",
        "2024-03-13 16:59:52 PDT",
        "2024/3/13 23:59:52",
        "20240313T235952Z",
        "20240313 23:59:52",
        "13/03/2024 23:59:52",
        "13.03.2024, 23:59:52",
        "3/13/2024 11:59:52 PM",
        "3/14/24 12:59:52\u202fa.m. CET",
        "13-Mar-24 23:59:52",
        "13 March 2024 23:59:52",
        "March 13th, 2024 at 11:59:52 pm",
        "2024-Mar-13 23:59:52",
        "Wed, 13 Mar 2024 23:59:52 GMT",
        "Wed Mar 13 23:59:52 2024",
        "Wed Mar 13 23:59:52 UTC 2024",
        "Wed Mar 13 18:59:52 -0500 2024",
        "14/Mar/2024:00:59:52 +0100",
        "2024年3月13日 23:59:52",
        "Thu Mar 14 2024 00:59:52 GMT+0100 (Central European Standard Time)",
        "1710374392",
        "1.710374392E9",
        "1 710 374 392",
        "1,710,374,392.0",
      })
  void readsTheUsualSpellings(String time) {
    assertEquals(List.of(MOMENT), times(PLAIN, time));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          dd/MM/yyyy HH:mm:ss        | 01/03/2024 23:59:52         | 2024-03-01T23:59:52Z
          MM/dd/yyyy HH:mm           | 1/3/2024 9:05               | 2024-01-03T09:05:00Z
          DD.MM.YYYY                 | 01.03.2024                  | 2024-03-01T00:00:00Z
          yyyyMMddHHmmss             | 20240301235952              | 2024-03-01T23:59:52Z
          yy/MM/dd hh:mm:ss.SSS a    | 13/03/24 01:02:03.5 pm      | 2013-03-24T13:02:03.500Z
          yyyy-MM                    | 2024-03                     | 2024-03-01T00:00:00Z
          HH:mm:ss                   | 01:02:03                    | 1970-01-01T01:02:03Z
          %d/%m/%Y %H:%M:%S.%f%z     | 01/03/2024 01:02:03.25+0100 | 2024-03-01T00:02:03.250Z
          %a %-d %B %y at %I h %M %p | Fri 1 March 24 at 1 h 02 PM | 2024-03-01T13:02:00Z
          %FT%T %Z                   | 2024-03-01T01:02:03 UTC     | 2024-03-01T01:02:03Z
          day-first                  | 13/03/24                    | 2024-03-13T00:00:00Z
          month-first                | 01/03/2024 3pm              | 2024-01-03T15:00:00Z
          decimal-comma              | 1.234                       | 1234
          decimal-point              | 20240313                    | 20240313
          """)
  void followsAGivenFormat(String format, String time, String expected) {
    assertEquals(List.of("1 " + expected + " e"), read(PLAIN.withTimeFormat(format), time).rows());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dd/mm/yyyy", "dd/MM/yyyy hh:mm", "dd/MM", "%Q", "{", "unix", ""})
  void refusesAFormatThatLosesPartOfADate(String format) {
    assertRefused(() -> PLAIN.withTimeFormat(format), "--time-format");
  }

  @Test
  void letsALaterRowTellTheDayFromTheMonth() {
    assertEquals(
        times(PLAIN, "2024-03-01", "2024-03-13"), times(PLAIN, "01/03/2024", "13/03/2024"));
    assertEquals(
        times(PLAIN, "2024-01-03", "2024-03-03", "2024-03-13"),
        times(PLAIN, "1/3/2024", "3/3/2024", "3/13/2024"));
    assertRefused(() -> read(PLAIN, "01/01/2024", "01/03/2024"), "log:3", "--time-format");
    assertRefused(() -> read(PLAIN, "13/03/24"), "log:2", "--time-format");
    assertRefused(() -> read(PLAIN, "13/03/2024", "03/14/2024"), "log:3", "month-first");
  }

  @Test
  void remembersWhatTheTrainingDataShowed() {
    LogFormat later = PLAIN.over(read(PLAIN, "13/03/2024").log().format());
    assertEquals(times(PLAIN, "2024-04-01"), times(later, "01/04/2024"));
    assertEquals(
        times(PLAIN, "2024-01-04", "2024-01-14"), times(later, "01/04/2024", "01/14/2024"));
    LogFormat patterned = PLAIN.over(PLAIN.withTimeFormat("dd/MM/yyyy"));
    assertEquals(times(PLAIN, "2024-04-01"), times(patterned, "2024-04-01T00:00:00Z"));
  }

  @Test
  void letsALaterRowTellTheDecimalMark() {
    assertEquals(List.of(1.234, 2.5), times(PLAIN, "1,234", "2,5"));
    assertEquals(List.of(1234.0, 2345.5), times(PLAIN, "1,234", "2,345.5"));
    assertEquals(List.of(1234.0, 2345.5), times(PLAIN, "1.234", "2\u00a0345,5"));
    assertEquals(List.of(1.234, 2.0), times(PLAIN, "1.234", "２"));
    assertRefused(() -> read(PLAIN, "1,234"), "log:2", "1.234 or 1234", "decimal-comma");
    assertRefused(() -> read(PLAIN, "0,5", "1.5"), "log:3", "decimal mark");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NaN",
        "inf",
        "1e999",
        "1d",
        "0x10",
        "e5",
        "#DIV/0!",
        "12:30",
        "2024-02-30",
        "2024-03-13 25:00",
        "2024-03-13 13:00 PM",
        "2024-03-13 12:00 IST",
        "13/13/2024",
        "Mar Apr 2024",
        "1/2/345"
      })
  void refusesWhatIsNoTime(String time) {
    assertRefused(() -> read(PLAIN, time), "log:2");
  }

  @Test
  void refusesMixedKindsAndWarnsOfDatesInDisguise() {
    assertRefused(() -> read(PLAIN, "1", "2024-03-13"), "log:3", "earlier times are numbers");
    assertRefused(() -> read(PLAIN, "2024-03-13", "1"), "log:3", "earlier times are dates");
    assertRefused(() -> read(PLAIN.withTimeFormat("dd/MM/yyyy"), "30/02/2024"), "does not fit");
    assertRefused(() -> read(PLAIN, "20240313", "20240314"), "yyyyMMdd");
    read(PLAIN, "45364.5", "45365").assertWarns("spreadsheet");
    read(PLAIN, "0", "1710374392").assertWarns("log:3", "1970");
  }

  @Test
  void joinsADateColumnWithATimeOfDay() {
    assertEquals(MOMENT, Reading.of("Date,Time,Event\n2024-03-13,23:59:52,e\n").first().time(0));
  }

  @Test
  void startsADatedSequenceAtItsFirstRowUnlessItHasInit() {
    Reading reading =
        Reading.of("sequence,time,event\na,1710374392,e\nb,1710374390,init\nb,1710374392,e\n");
    Sequence withInit = reading.log().sequences().get(1);
    assertEquals(
        List.of(MOMENT, MOMENT), List.of(reading.first().start(), reading.first().historyUntil()));
    assertEquals(
        List.of(MOMENT - 2, Double.NEGATIVE_INFINITY),
        List.of(withInit.start(), withInit.historyUntil()));
    reading.assertWarns("note: ", "history only");
    assertFalse(reading.log().isDated());
  }

  @Test
  void countsInTheUnitAskedForOrRemembered() {
    LogFormat hours = PLAIN.withTimeUnit("h");
    assertEquals(List.of(36.5), times(hours, "1970-01-02 12:30"));
    assertEquals(List.of(MOMENT / 3600), times(hours, "1710374392"));
    assertEquals(List.of(MOMENT * 1000), times(PLAIN, "1710374392000"));
    LogFormat later = PLAIN.over(read(PLAIN, "2024-03-13").log().format());
    assertEquals(List.of(MOMENT), times(later, "1710374392000"));
    assertEquals(
        List.of(MOMENT * 1000), times(PLAIN.withTimeUnit("millisecond"), "2024-03-13 23:59:52"));
    read(later, "1").assertWarns("plain numbers", "training data");
    read(hours.over(later), "2024-03-13").assertWarns("in hours", "in seconds");
    read(hours, "1").assertWarns("--time-unit changes nothing");
    assertRefused(() -> PLAIN.withTimeUnit("fortnights"), "not a time unit");
  }

  @Test
  void readsAndPrintsAUsersTimeByTheLogsClock() {
    EventLog dated = read(PLAIN.withTimeUnit("hours"), "13/03/2024").log();
    assertTrue(dated.isDated());
    assertEquals("2024-04-01T00:00:00Z", dated.formatTime(dated.parseTime("01/04/2024")));
    assertEquals("2024-03-13T23:59:52Z", dated.formatTime(dated.parseTime("1710374392")));
    assertEquals(MOMENT, read(PLAIN, "1710374392").log().parseTime("2024-03-13T23:59:52"));
    assertEquals(1.234, read(PLAIN, "0,5").log().parseTime("1.234"));
    assertRefused(() -> read(PLAIN, "1").log().parseTime("2024-03-13"), "plain numbers");
  }

  @Property(seed = "2")
  void roundsDecimalsAsJavaDoes(
      @ForAll @LongRange(min = -999_999_999_999_999_999L, max = 999_999_999_999_999_999L)
          long digits,
      @ForAll @IntRange(max = 18) int scale) {
    String text = BigDecimal.valueOf(digits, scale).toPlainString();
    assertEquals(Double.parseDouble(text), EventLog.of(List.of()).parseTime(text));
  }
}
