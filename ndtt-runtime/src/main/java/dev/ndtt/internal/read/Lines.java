package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Cuts text into lines that end in LF, CR or CRLF, and refuses one that has no end in sight. */
final class Lines {
  /** The most characters in one line, or in one cell of several lines. */
  static final int MAX_LENGTH = 10_000_000;

  private final Reader in;
  private final String file;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder start = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterReturn;
  private int number;

  Lines(Reader in, String file) {
    this.in = in;
    this.file = file;
  }

  /** Returns the number of the line last read. */
  int number() {
    return number;
  }

  /** Returns the next line without its end, or null after the last. */
  @Nullable String next() throws IOException {
    start.setLength(0);
    while (position < limit || fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int from = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      int length = position - from;
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        number++;
        return start.isEmpty()
            ? new String(buffer, from, length)
            : start.append(buffer, from, length).toString();
      }
      if (start.append(buffer, from, length).length() > MAX_LENGTH) {
        throw new NdttException(
            file
                + ":"
                + (number + 1)
                + ": a line has at most "
                + Words.count(MAX_LENGTH, "character"));
      }
    }
    number += start.isEmpty() ? 0 : 1;
    return start.isEmpty() ? null : start.toString();
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, in.read(buffer));
    return limit > 0;
  }
}
