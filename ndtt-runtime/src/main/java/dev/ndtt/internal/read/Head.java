package dev.ndtt.internal.read;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.regex.Pattern;

/**
 * The start of a text, to judge its format by.
 *
 * @param whole reads the text from its first character
 */
record Head(String text, Reader whole) {
  private static final int LENGTH = 1 << 16;
  private static final Pattern JSON_START = Pattern.compile("\\{\\s*[\"'}]|\\[\\s*[\\[\\]{]");

  static Head of(Reader in) throws IOException {
    char[] start = new char[LENGTH];
    int length = 0;
    for (int count = 0; count >= 0 && length < LENGTH; ) {
      count = in.read(start, length, LENGTH - length);
      length += Math.max(count, 0);
    }
    PushbackReader whole = new PushbackReader(in, LENGTH);
    whole.unread(start, 0, length);
    return new Head(new String(start, 0, length), whole);
  }

  boolean isJson() {
    return JSON_START.matcher(significant()).lookingAt();
  }

  /** Returns the text from the first line that is neither blank nor a comment. */
  String significant() {
    return String.join(
        "\n",
        text.lines()
            .map(String::strip)
            .dropWhile(line -> line.isEmpty() || Pattern.matches("(?s)(#|%|//|```).*", line))
            .limit(2)
            .toList());
  }
}
