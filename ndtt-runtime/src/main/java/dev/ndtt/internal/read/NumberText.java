package dev.ndtt.internal.read;

import java.util.regex.Pattern;

/** Numbers as people write them, with a decimal point or comma and marks between thousands. */
final class NumberText {
  private static final String DIGITS =
      "[-+]?(\\d+|[1-9]\\d{0,2}([ '%1$s]\\d{3})+)?(%2$s\\d*)?([eE][-+]?\\d+)?";
  private static final Pattern WITH_POINT = Pattern.compile(DIGITS.formatted(",", "\\."));
  private static final Pattern WITH_COMMA = Pattern.compile(DIGITS.formatted(".", ","));
  private static final Pattern HAS_DIGIT = Pattern.compile("^[^eE]*\\d");

  /** Integers up to this many digits, and powers of ten up to 10^22, are exact as doubles. */
  private static final int EXACT_DIGITS = 15;

  private NumberText() {}

  /** Returns the value of digits with at most a sign and a point, and else NaN. */
  static double plain(String text) {
    long digits = 0;
    int count = 0;
    double scale = 0;
    boolean negative = text.startsWith("-");
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Spelling.isDigit(c)) {
        digits = 10 * digits + (c - '0');
        count++;
        scale *= 10;
      } else if (c == '.' && scale == 0) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    if (count == 0 || count > EXACT_DIGITS) {
      return count == 0 ? Double.NaN : Double.parseDouble(text);
    }
    // One division of two exact numbers is rounded correctly.
    return (double) (negative ? -digits : digits) / Math.max(scale, 1);
  }

  /** Returns the value if the decimal mark is the one given, or NaN if that makes no number. */
  static double read(String text, char decimalMark) {
    if (!(decimalMark == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches()
        || !HAS_DIGIT.matcher(text).find()) {
      return Double.NaN;
    }
    String bare =
        text.replace(decimalMark == '.' ? "," : ".", "").replace(" ", "").replace("'", "");
    return Double.parseDouble(bare.replace(',', '.'));
  }
}
