package dev.ndtt.internal.read;

import java.text.Normalizer;
import java.util.List;

/** The canonical spelling of constants and atoms. */
public final class Spelling {
  /** No character below the combining marks changes under NFC. */
  private static final char FIRST_COMBINING_MARK = 0x300;

  private Spelling() {}

  /** Returns the text in Unicode form NFC. */
  public static String normalise(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= FIRST_COMBINING_MARK) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Tells whether data may use the text as a functor: a program's name, or a near miss of one. */
  public static boolean isFunctor(String text) {
    if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (!isWordPart(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  static boolean isWordPart(char c) {
    return c == '_'
        || Character.isLetterOrDigit(c)
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  /** Tells whether the text matches {@code [a-z][A-Za-z0-9_]*}. */
  public static boolean isName(String text) {
    return !text.isEmpty() && nameLength(text) == text.length();
  }

  public static String atom(String functor, List<String> arguments) {
    if (arguments.isEmpty()) {
      return functor;
    }
    StringBuilder text = new StringBuilder(functor);
    char before = '(';
    for (String argument : arguments) {
      text.append(before).append(constant(argument));
      before = ',';
    }
    return text.append(')').toString();
  }

  /** Spells a constant bare where the syntax allows, and else in double quotes. */
  public static String constant(String text) {
    return isBare(text) ? text : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static boolean isBare(String text) {
    int name = nameLength(text);
    if (name > 0) {
      return name == text.length()
          || (text.charAt(name) == '(' && text.endsWith(")") && AtomScanner.isCanonical(text));
    }
    int digitsFrom = text.startsWith("-") || text.startsWith("*") ? 1 : 0;
    for (int i = digitsFrom; i < text.length(); i++) {
      if (!isDigit(text.charAt(i))) {
        return false;
      }
    }
    return text.length() > digitsFrom || text.equals("*");
  }

  private static int nameLength(String text) {
    int length = 0;
    while (length < text.length()) {
      char c = text.charAt(length);
      boolean laterPart = (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_';
      if (!((c >= 'a' && c <= 'z') || (length > 0 && laterPart))) {
        break;
      }
      length++;
    }
    return length;
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Tells whether a character is white space, or as invisible: a no-break space, a stray mark. */
  static boolean isBlank(char c) {
    if (c < 0x7f) {
      return c <= ' ';
    }
    return Character.isSpaceChar(c) || c == 0x85 || c == 0x200b || c == 0xfeff;
  }

  /** Drops the blanks at both ends. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }
}
