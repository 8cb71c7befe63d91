package dev.ndtt.internal.read;

import java.io.IOException;
import java.io.Reader;

/**
 * Hides from the JSON parser what copying and joining leave at the start of a line: a code fence
 * becomes a comment, and a byte-order mark a space.
 */
final class JsonRepair extends Reader {
  private final Reader in;
  private boolean lineStart = true;

  JsonRepair(Reader in) {
    this.in = in;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = in.read(target, offset, length);
    for (int i = offset; i < offset + count; i++) {
      char c = target[i];
      if (lineStart && (c == '`' || c == 0xfeff)) {
        target[i] = c == '`' ? '#' : ' ';
      }
      lineStart = c == '\n' || c == '\r';
    }
    return count;
  }

  @Override
  public void close() {
    // The text belongs to the caller.
  }
}
