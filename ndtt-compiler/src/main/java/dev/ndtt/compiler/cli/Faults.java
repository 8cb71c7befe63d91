package dev.ndtt.compiler.cli;

import dev.ndtt.NdttException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts into plain words whatever stopped a command. */
final class Faults {
  /** The system property that asks for a stack trace as well. */
  static final String TRACE = "ndtt.trace";

  private static final List<String> SAVES_MEMORY =
      List.of("window", "batch", "integral", "types", "threads");
  private static final Pattern LABELLED = Pattern.compile("(?m)(^|: )error: ");

  private Faults() {}

  /** Returns the message for a failure of a command that has the given flags. */
  static String describe(Throwable failure, List<Flag> flags) {
    // A failure on a worker thread, or under reflection, arrives wrapped.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = explain(cause, flags);
      if (message != null) {
        return LABELLED.matcher(message).find() ? message.stripTrailing() : "error: " + message;
      }
    }
    return "error: this is a bug in NDTT: "
        + failure
        + "\nTo report it, run the command again with JAVA_OPTS=-D"
        + TRACE
        + "=true.";
  }

  private static @Nullable String explain(Throwable cause, List<Flag> flags) {
    if (cause instanceof NdttException) {
      return cause.getMessage();
    } else if (cause instanceof OutOfMemoryError) {
      return outOfMemory(flags);
    } else if (cause instanceof StackOverflowError) {
      return "out of stack. Give Java a deeper one, as in JAVA_OPTS=-Xss512m";
    } else if (cause instanceof NoSuchFileException e) {
      return e.getFile() + ": there is no such file or folder";
    } else if (cause instanceof AccessDeniedException e) {
      return e.getFile() + ": permission denied";
    } else if (cause instanceof FileAlreadyExistsException e) {
      return e.getFile() + ": a file of that name is in the way";
    } else if (cause instanceof IOException) {
      return cause.getMessage();
    }
    return null;
  }

  private static String outOfMemory(List<Flag> flags) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    String smaller =
        flags.stream()
            .filter(flag -> SAVES_MEMORY.contains(flag.name()))
            .map(Flag::toString)
            .collect(Collectors.joining(", "));
    return "out of memory at "
        + megabytes
        + " MB. Give Java more, as in JAVA_OPTS=-Xmx"
        + (megabytes / 512 + 1)
        + "g"
        + (smaller.isEmpty() ? "" : ", or set a smaller value for one of " + smaller);
  }
}
