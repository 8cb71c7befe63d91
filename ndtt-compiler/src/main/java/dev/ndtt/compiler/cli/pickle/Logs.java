package dev.ndtt.compiler.cli.pickle;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a log in any format that the commands take: all of the runtime's, and pickles. */
public final class Logs {
  /** A protocol's number, or a list or a dictionary as protocols 0 and 1 open it. */
  private static final Pattern PICKLE =
      Pattern.compile("\\x80[\\x02-\\x05]|\\([ld]p[01]\\n|[\\]}]q[\\x00\\x01]");

  private static final int HEAD = 5;

  private Logs() {}

  /** Reads a file, or standard input for {@code -}. */
  public static EventLog read(Path file, LogFormat format, Consumer<String> warnings) {
    try (InputStream in = TextFiles.open(file)) {
      return Masks.apply(read(in, TextFiles.name(file), format, warnings), file, warnings);
    } catch (IOException e) {
      throw IoFaults.reading(TextFiles.name(file), e);
    }
  }

  /** Reads a stream as it would a file of the given name. */
  public static EventLog read(
      InputStream stream, String name, LogFormat format, Consumer<String> warnings) {
    try {
      InputStream in = TextFiles.unpack(stream);
      String head = new String(TextFiles.peek(in, HEAD), StandardCharsets.ISO_8859_1);
      if (PICKLE.matcher(head).lookingAt()) {
        in = new ByteArrayInputStream(PickleAsJson.convert(in.readAllBytes(), name));
      }
      return EventLog.read(in, name, format, warnings);
    } catch (IOException e) {
      throw IoFaults.reading(name, e);
    }
  }
}
