package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.CsvRows.Row;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table with its separator and header found, and all that is not data passed over. */
final class Table {
  private static final String SEPARATORS = ",;\t|";
  private static final Pattern SEPARATOR_HINT = Pattern.compile("\"?sep=([^\"\\r\\n])\"?[\\r\\n]");
  private static final Pattern RULE = Pattern.compile("[-=+:]*");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?totals?:?|sum:?");
  private static final char NO_SEPARATOR = 0x1f;
  private static final int SAMPLE_ROWS = 200;

  private final String file;
  private final Layout layout;
  private final CsvRows rows;
  private final Consumer<String> warnings;
  private boolean seenData;
  private boolean hashIsData;
  private boolean warnedOfComment;

  /** How a table is laid out; {@code titles} counts the rows above the header, comments aside. */
  record Layout(char separator, Row header, int titles) {}

  Table(Reader in, String file, Layout layout, boolean atoms, Consumer<String> warnings) {
    this.file = file;
    this.layout = layout;
    this.rows = new CsvRows(in, file, layout.separator(), atoms);
    this.warnings = warnings;
  }

  /**
   * Finds the header in the start of a file: the first row that passes the test under some
   * separator, or else the first that is as wide as most. Returns null if there are no rows.
   */
  static @Nullable Layout layout(String head, Predicate<List<String>> isHeader) throws IOException {
    Matcher hint = SEPARATOR_HINT.matcher(head);
    boolean hinted = hint.lookingAt() && hint.group(1).length() == 1;
    Layout named = null;
    Layout commented = null;
    Layout widest = null;
    int mostRows = -1;
    for (char separator : (hinted ? hint.group(1) : SEPARATORS + " ").toCharArray()) {
      List<Row> sample = sample(head, separator, hinted ? 1 : 0);
      List<Row> data = sample.stream().filter(row -> !row.isComment()).toList();
      Layout found = first(separator, data, row -> isHeader.test(row.cells()));
      if (found != null && found.titles() == 0 && separator != ' ') {
        return found;
      }
      // Spaces separate only where nothing else does: a title may name the columns in passing.
      if (found != null
          && (named == null
              || (separator != ' ' && found.header().line() < named.header().line()))) {
        named = found;
      }
      if (commented == null && separator != ' ') {
        commented = commentedHeader(separator, sample, data, isHeader);
      }
      Map<Integer, Integer> widths = new HashMap<>();
      data.forEach(row -> widths.merge(row.cells().size(), 1, Integer::sum));
      int usual = widths.keySet().stream().reduce(1, (a, b) -> commoner(widths, a, b));
      int fitting = usual > 1 ? widths.getOrDefault(usual, 0) : 0;
      if (fitting > mostRows && (separator != ' ' || hinted)) {
        mostRows = fitting;
        int filled = data.stream().mapToInt(Row::width).max().orElse(0);
        int least = Math.min(usual, Math.min(2, filled));
        widest =
            usual == 1 && startsWithTitle(data)
                ? new Layout(separator, data.get(1), 1)
                : first(
                    separator, data, row -> row.cells().size() >= usual && row.width() >= least);
      }
    }
    if (named != null || commented != null) {
      return named != null ? named : commented;
    }
    // Spreadsheets that separate by semicolons leave the commas of a lone column unquoted.
    return widest != null && widest.header().cells().size() == 1
        ? new Layout(NO_SEPARATOR, widest.header(), widest.titles())
        : widest;
  }

  /** NumPy and gnuplot write the header as a comment, which counts if no other header follows. */
  private static @Nullable Layout commentedHeader(
      char separator, List<Row> sample, List<Row> data, Predicate<List<String>> isHeader) {
    int last = data.isEmpty() ? -1 : sample.indexOf(data.get(0)) - 1;
    return last >= 0 && isHeader.test(sample.get(last).cells())
        ? new Layout(separator, sample.get(last), 0)
        : null;
  }

  /** Over a lone column, only the blank line below it tells a title from the header. */
  private static boolean startsWithTitle(List<Row> rows) {
    return rows.size() > 2
        && rows.get(1).line() > rows.get(0).line() + 1
        && rows.get(2).line() == rows.get(1).line() + 1;
  }

  private static int commoner(Map<Integer, Integer> counts, int a, int b) {
    int difference = counts.getOrDefault(a, 0) - counts.getOrDefault(b, 0);
    return difference == 0 ? Math.min(a, b) : difference > 0 ? a : b;
  }

  private static @Nullable Layout first(char separator, List<Row> rows, Predicate<Row> test) {
    for (int i = 0; i < rows.size(); i++) {
      if (test.test(rows.get(i))) {
        return new Layout(separator, rows.get(i), i);
      }
    }
    return null;
  }

  private static List<Row> sample(String head, char separator, int skippedLines)
      throws IOException {
    List<Row> sample = new ArrayList<>();
    CsvRows rows = new CsvRows(new StringReader(head), "", separator, true);
    try {
      for (Row row = rows.next(); row != null && sample.size() < SAMPLE_ROWS; row = rows.next()) {
        if (row.line() > skippedLines) {
          sample.add(row);
        }
      }
      return sample;
    } catch (NdttException e) {
      // The head may end within a cell, and a wrong separator garbles the quotes.
      return sample;
    }
  }

  List<String> header() {
    return layout.header().cells();
  }

  /** Returns the next row of data, at least as wide as the header, or null after the last. */
  @Nullable Row next() throws IOException {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() <= layout.header().line() || isComment(row) || isDecoration(row)) {
        continue;
      }
      if (row.width() > header().size()) {
        throw new NdttException(
            file
                + ":"
                + row.line()
                + ": this row has "
                + Words.count(row.width(), "cell")
                + " but the header has "
                + header().size()
                + "; put a cell that holds "
                + Words.quote(String.valueOf(layout.separator()))
                + " in double quotes");
      }
      while (row.cells().size() < header().size()) {
        row.cells().add("");
      }
      if (seenData && isTotal(row)) {
        warn(row, "this row is passed over as a row of totals");
        continue;
      }
      seenData = true;
      return row;
    }
    return null;
  }

  /**
   * A row that starts with {@code #} and no space is data if it fills the table, as order numbers
   * do.
   */
  private boolean isComment(Row row) {
    if (row.isComment()) {
      if (row.width() == layout.header().width()
          && !row.cells().get(0).startsWith("`")
          && !warnedOfComment) {
        warnedOfComment = true;
        warn(
            row,
            "this row is passed over as a comment; if it is data, put its first cell in double quotes");
      }
      return true;
    }
    if (!row.cells().get(0).startsWith("#") || hashIsData) {
      return false;
    }
    if (row.width() < layout.header().width() || row.cells().get(0).matches("#+")) {
      return true;
    }
    hashIsData = true;
    if (seenData && header().size() > 1) {
      warn(row, "this row is read as data; to make it a comment, put a space after the #");
    }
    return false;
  }

  /** A row of totals leaves the columns of text empty. */
  private boolean isTotal(Row row) {
    List<String> cells = row.cells();
    return cells.contains("")
        && TOTAL.matcher(cells.get(0)).matches()
        && cells.subList(0, layout.header().width()).contains("")
        && cells.stream().skip(1).allMatch(cell -> cell.chars().noneMatch(Character::isLetter));
  }

  private void warn(Row row, String words) {
    warnings.accept("warning: " + file + ":" + row.line() + ": " + words);
  }

  /** Joined files repeat their header, and typed tables have a rule under it. */
  private boolean isDecoration(Row row) {
    List<String> cells = row.cells();
    if (!seenData
        && String.join("", cells).length() >= 3
        && cells.stream().allMatch(cell -> RULE.matcher(cell).matches())) {
      return true;
    }
    int width = row.width();
    // Under a lone header, a row that equals it may well be a value.
    if (width == 1 || width != layout.header().width()) {
      return false;
    }
    for (int i = 0; i < width; i++) {
      if (!cells.get(i).equalsIgnoreCase(header().get(i))) {
        return false;
      }
    }
    return true;
  }
}
