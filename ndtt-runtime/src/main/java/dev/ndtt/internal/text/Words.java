package dev.ndtt.internal.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** Puts users' text and numbers into messages. */
public final class Words {
  private static final int LONGEST_QUOTE = 80;
  private static final int LONGEST_LIST = 20;

  private Words() {}

  /** Quotes text, shortened, and with what a terminal would hide or obey spelt out. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(
            c -> {
              if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
                quoted.append(String.format(Locale.ROOT, "<U+%04X>", c));
              } else {
                quoted.appendCodePoint(c);
              }
            });
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    return quoted.append(cut ? "...'" : "'").toString();
  }

  /** Quotes the first few texts, with commas between them. */
  public static String list(List<String> texts) {
    String first = String.join(", ", texts.stream().limit(LONGEST_LIST).map(Words::quote).toList());
    int more = texts.size() - LONGEST_LIST;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  /** Returns "1 row" or "1,200 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /**
   * Spells a number so that it is read back exactly, without an exponent if it is of usual size.
   */
  public static String number(double value) {
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-6 && size < 1e20)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
