package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.Options.Setting;
import dev.ndtt.internal.text.Words;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;

/** Looks in a well-formed log for signs that it does not mean what it says. */
record LogDoubts(String file, List<Span> spans, Consumer<String> warnings) {
  private static final Pattern RUN_TOGETHER =
      Pattern.compile(
          "(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(([01]\\d|2[0-3])([0-5]\\d){1,2})?");
  private static final Pattern NEEDLESS_END = Pattern.compile("\\.0?$");

  /** Spreadsheets number the days from 1900; these are the years 1995 to 2050. */
  private static final double FIRST_SERIAL_DAY = 34_700;

  private static final double LAST_SERIAL_DAY = 54_800;

  void checkDatesAsNumbers() {
    if (allTimes(time -> RUN_TOGETHER.matcher(Words.number(time)).matches())) {
      throw new NdttException(
          file
              + ": the times look like dates with their digits run together; give --time-format"
              + " yyyyMMdd or yyyyMMddHHmmss, or decimal-point if they are numbers");
    }
    if (allTimes(time -> time >= FIRST_SERIAL_DAY && time <= LAST_SERIAL_DAY)) {
      warnings.accept(
          "warning: "
              + file
              + ": the times look like a spreadsheet's day numbers, and each sequence starts long"
              + " before its first row, at 0; format the column as dates, or add init rows");
    }
  }

  /** A log with an {@code init} row is taken at its word. */
  private boolean allTimes(DoublePredicate test) {
    for (Span span : spans) {
      if (span.start().written() || span.size() == 0) {
        return false;
      }
      for (int row = 0; row < span.size(); row++) {
        if (!test.test(span.time(row))) {
          return false;
        }
      }
    }
    return true;
  }

  void checkClock(Clock clock, Options options) {
    Clock before = options.clock();
    boolean otherUnit = clock.isCalendar() && before.isCalendar() && clock.unit() != before.unit();
    boolean otherKind =
        clock.kind() == Clock.Kind.DATES
            ? options.get(Setting.CLOCK) != null && !before.isCalendar()
            : !clock.isCalendar() && before.kind() == Clock.Kind.DATES;
    if (otherUnit || otherKind) {
      warnings.accept(
          "warning: "
              + file
              + ": the times are "
              + clock.describe()
              + ", but those of the training data were "
              + before.describe()
              + "; the results hold only if the units agree");
    } else if (!clock.isCalendar() && options.isGiven(Setting.TIME_UNIT)) {
      warnings.accept(
          "warning: " + file + ": the times are plain numbers, so --time-unit changes nothing");
    }
  }

  /** Says so wherever a column was chosen, or left out, that the user may have meant otherwise. */
  void checkColumns(Columns columns, Clock clock, Options options) {
    List<String> header = columns.header();
    if (columns.date() >= 0
        && columns.date() != columns.time()
        && !clock.isCalendar()
        && !options.isGiven(Setting.TIME_COLUMN)) {
      note(
          "the times are the numbers in "
              + Words.quote(header.get(columns.time()))
              + ", and "
              + Words.quote(header.get(columns.date()))
              + " is not used; choose with --time-column");
    }
    String chosen = options.get(Setting.SEQUENCE_COLUMN);
    if (columns.sequence() >= 0) {
      String name = header.get(columns.sequence());
      if (chosen == null && !ColumnNames.key(name).startsWith("sequence")) {
        note(
            Words.quote(name)
                + " tells the sequences apart; choose otherwise with --sequence-column");
      }
    } else if (spans.size() == 1 && !columns.unused().isEmpty() && !"".equals(chosen)) {
      note(
          "all rows form one sequence; to split them by one of "
              + Words.list(columns.unused())
              + ", give --sequence-column");
    }
  }

  private void note(String words) {
    warnings.accept("note: " + file + ": " + words);
  }

  void checkNames() {
    Map<String, Span> seen = new HashMap<>();
    for (Span span : spans) {
      String folded =
          Normalizer.normalize(span.name(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      Span twin = seen.putIfAbsent(NEEDLESS_END.matcher(folded).replaceFirst(""), span);
      if (twin != null) {
        warnings.accept(
            "warning: "
                + file
                + ": "
                + Words.quote(twin.name())
                + " and "
                + Words.quote(span.name())
                + " are read as two sequences; spell them alike if they are one");
        return;
      }
    }
  }
}
