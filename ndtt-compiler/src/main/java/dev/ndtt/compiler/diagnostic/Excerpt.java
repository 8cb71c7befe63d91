package dev.ndtt.compiler.diagnostic;

import java.util.Locale;

/** A place in a file, with the text of its line. */
public record Excerpt(String file, Span span, String line) {
  /** Code points shown on each side of the span's start; generated programs have long lines. */
  private static final int REACH = 100;

  private static final String CUT = "...";

  /** Returns {@code file:line:column}. */
  public String position() {
    return file + ":" + span.line() + ":" + span.column();
  }

  /** Returns the blank margin that lines up with the line number. */
  String margin() {
    return " ".repeat(gutter().length());
  }

  /** Returns the line, and under it a line of carets. */
  String render() {
    int size = line.codePointCount(0, line.length());
    int start = Math.min(span.column() - 1, size);
    int from = Math.max(0, start - REACH);
    int to = Math.min(size, start + REACH);
    String before = (from > 0 ? CUT : "") + slice(from, start);
    String marked = slice(start, start + Math.min(span.length(), to - start));
    String shown = before + slice(start, to) + (to < size ? CUT : "");
    return (gutter() + "| " + shown).stripTrailing()
        + "\n"
        + margin()
        + "| "
        + " ".repeat(width(before))
        + "^".repeat(Math.max(1, width(marked)));
  }

  private String gutter() {
    return String.format(Locale.ROOT, "%5d ", span.line());
  }

  private String slice(int from, int to) {
    return printable(
        line.substring(line.offsetByCodePoints(0, from), line.offsetByCodePoints(0, to)));
  }

  /** Blanks tabs, which would shift the carets, and codes that would steer a terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private static int width(String text) {
    return text.codePoints().map(Excerpt::cells).sum();
  }

  private static int cells(int codePoint) {
    if (Character.getType(codePoint) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return switch (Character.UnicodeScript.of(codePoint)) {
      case HAN, HANGUL, HIRAGANA, KATAKANA -> 2;
      default -> 1;
    };
  }
}
