package dev.ndtt.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/**
 * Where a command writes.
 *
 * @param out for results
 * @param err for progress, warnings and errors
 * @param terminal whether {@code err} is a terminal, on which a line can be redrawn
 */
public record Console(PrintStream out, PrintStream err, boolean terminal) {
  /** Makes a terminal erase the line that its cursor is on. */
  static final String CLEAR_LINE = "\r\033[K";

  /** Returns the process's own streams, in UTF-8 whatever the locale. */
  public static Console system() {
    var out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);
    return new Console(
        new PrintStream(out, false, UTF_8),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Boolean.getBoolean("ndtt.terminal"));
  }

  /** Prints a warning or a note, which carries its own label. */
  public void warn(String message) {
    err.println(terminal ? CLEAR_LINE + message : message);
  }
}
