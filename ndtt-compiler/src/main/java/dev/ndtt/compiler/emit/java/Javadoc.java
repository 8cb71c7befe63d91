package dev.ndtt.compiler.emit.java;

import java.util.regex.Pattern;

/** Quotes a user's text in a comment, so that it stays text. */
final class Javadoc {
  private static final int LONGEST = 2000;
  private static final Pattern PLAIN = Pattern.compile("[ -~&&[^\\\\{}@]]+");
  private static final String SPECIAL = "\\{}@<>&*";

  private Javadoc() {}

  /** Returns the text in code font, in ASCII. Pass it to JavaPoet as a {@code $L} argument. */
  static String code(String text) {
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + " ..." : text;
    if (PLAIN.matcher(shown).matches() && !shown.contains("*/")) {
      return "{@code " + shown + "}";
    }
    StringBuilder html = new StringBuilder("<code>");
    shown.codePoints().forEach(point -> html.append(escape(point)));
    return html.append("</code>").toString();
  }

  /** Returns a name for a line comment, where a backslash or a line break would be obeyed. */
  static String plain(String name) {
    return name.replaceAll("[^ -~]|\\\\", "?");
  }

  private static String escape(int point) {
    int type = Character.getType(point);
    if (type == Character.CONTROL || type == Character.SURROGATE || type == Character.UNASSIGNED) {
      // HTML has no entities for these.
      return "&#65533;";
    }
    return point > '~' || SPECIAL.indexOf(point) >= 0
        ? "&#" + point + ";"
        : Character.toString(point);
  }
}
