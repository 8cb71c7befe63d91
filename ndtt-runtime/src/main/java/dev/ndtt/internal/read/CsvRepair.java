package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import java.io.IOException;
import java.io.Reader;

/**
 * Rewrites a table as people type it into RFC 4180, line for line, for the CSV parser. It drops the
 * blanks around quotes, quotes atoms such as {@code buy(ann,tea)} that hold the separator, and
 * turns quotes escaped by a backslash into doubled ones.
 */
final class CsvRepair extends Reader {
  /** Put before a comment, to tell it from a quoted cell that starts like one. */
  static final String COMMENT = "\0";

  private final Lines lines;
  private final String file;
  private final char separator;
  private final boolean atoms;
  private final StringBuilder out = new StringBuilder();
  private int served;
  private String line = "";
  private int at;

  /** With {@code atoms}, an unquoted cell that starts as an atom runs to its closing bracket. */
  CsvRepair(Reader in, String file, char separator, boolean atoms) {
    this.lines = new Lines(in, file);
    this.file = file;
    this.separator = separator;
    this.atoms = atoms;
  }

  /** Tells whether a line is a comment; {@code #12} may well be data. */
  private static boolean isComment(String text) {
    int marks = 0;
    while (marks < text.length() && "#%/".indexOf(text.charAt(marks)) >= 0) {
      marks++;
    }
    return marks == 0
        ? text.startsWith("```")
        : marks < text.length() && text.charAt(marks) == ' ' && !text.startsWith("/ ");
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (served == out.length()) {
      out.setLength(0);
      served = 0;
      if (!nextLine()) {
        return -1;
      }
      record();
    }
    int count = Math.min(length, out.length() - served);
    out.getChars(served, served + count, target, offset);
    served += count;
    return count;
  }

  private boolean nextLine() throws IOException {
    String next = lines.next();
    line = next == null ? "" : next;
    at = 0;
    return next != null;
  }

  private void record() throws IOException {
    if (isComment(line)) {
      out.append(COMMENT).append(line.replace("\"", "")).append('\n');
      return;
    }
    while (true) {
      at = skipBlanks(at);
      if (at < line.length() && line.charAt(at) == '"') {
        quotedCell();
      } else {
        bareCell();
      }
      if (at == line.length()) {
        out.append('\n');
        return;
      }
      out.append(separator);
      at++;
    }
  }

  private void bareCell() {
    int end = atoms ? atomEnd() : -1;
    if (end < 0) {
      end = line.indexOf(separator, at);
      end = end < 0 ? line.length() : end;
      if (at == end || line.charAt(at) != '"') {
        out.append(line, at, end);
        at = end;
        return;
      }
    }
    out.append('"').append(line.substring(at, end).replace("\"", "\"\"")).append('"');
    at = end;
  }

  /** Returns the end of the cell if it is a word and balanced brackets, and else -1. */
  private int atomEnd() {
    int i = at;
    while (i < line.length() && Spelling.isWordPart(line.charAt(i))) {
      i++;
    }
    i = i > at && separator != ' ' ? skipBlanks(i) : i;
    if (i == at || i == line.length() || line.charAt(i) != '(') {
      return -1;
    }
    char quote = 0;
    char previous = 0;
    for (int depth = 0; i < line.length() && depth <= AtomScanner.MAX_DEPTH; i++) {
      char c = line.charAt(i);
      if (quote != 0) {
        i += c == '\\' ? 1 : 0;
        quote = c == quote ? 0 : quote;
      } else if ((c == '"' || c == '\'') && (previous == '(' || previous == ',')) {
        quote = c;
      } else if (c == '(') {
        depth++;
      } else if (c == ')' && --depth == 0) {
        return cellEnd(line.startsWith(".", i + 1) ? i + 2 : i + 1);
      }
      previous = c == ' ' ? previous : c;
    }
    return -1;
  }

  private void quotedCell() throws IOException {
    int closing = closingQuote(at + 1, false);
    if (closing < 0) {
      cellOfSeveralLines();
      return;
    }
    if (cellEnd(closing + 1) >= 0) {
      out.append(line, at, closing + 1);
      at = cellEnd(closing + 1);
      return;
    }
    closing = line.charAt(closing - 1) == '\\' ? closingQuote(at + 1, true) : -1;
    if (closing < 0 || cellEnd(closing + 1) < 0) {
      // The quotes belong to the text, as in: "Weird Al" Yankovic
      bareCell();
      return;
    }
    out.append('"');
    for (int i = at + 1; i < closing; i++) {
      char c = line.charAt(i);
      boolean pair = c == '"' || (c == '\\' && "\"\\".indexOf(line.charAt(i + 1)) >= 0);
      c = pair ? line.charAt(++i) : c;
      out.append(c == '"' ? "\"\"" : String.valueOf(c));
    }
    out.append('"');
    at = cellEnd(closing + 1);
  }

  private void cellOfSeveralLines() throws IOException {
    int opened = lines.number();
    int closing = -1;
    while (closing < 0) {
      out.append(line, at, line.length()).append('\n');
      if (out.length() > Lines.MAX_LENGTH || !nextLine()) {
        break;
      }
      closing = closingQuote(0, false);
    }
    if (closing < 0 || cellEnd(closing + 1) < 0) {
      throw new NdttException(
          file
              + ":"
              + opened
              + ": a quote opens here and is never closed; the file may be cut off, or a quote"
              + " within a cell is not doubled");
    }
    out.append(line, 0, closing + 1);
    at = cellEnd(closing + 1);
  }

  private int closingQuote(int from, boolean backslashes) {
    for (int i = from; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"' ? line.startsWith("\"", i + 1) : backslashes && c == '\\') {
        i++;
      } else if (c == '"') {
        return i;
      }
    }
    return -1;
  }

  /** Returns where the cell ends if only blanks lie between here and there, and else -1. */
  private int cellEnd(int from) {
    int end = separator == ' ' ? from : skipBlanks(from);
    return end == line.length() || line.charAt(end) == separator ? end : -1;
  }

  /** Where spaces separate, a run of them counts as one. */
  private int skipBlanks(int from) {
    int i = from;
    while (i < line.length()
        && Spelling.isBlank(line.charAt(i))
        && (line.charAt(i) != separator || separator == ' ')) {
      i++;
    }
    return i;
  }

  @Override
  public void close() {
    // The text belongs to the caller.
  }
}
