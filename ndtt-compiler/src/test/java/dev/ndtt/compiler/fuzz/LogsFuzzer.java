package dev.ndtt.compiler.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.LogFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/** Any bytes are a log or facts that can be written and read back, or else are refused in words. */
public final class LogsFuzzer {
  private static final LogFormat TABLE =
      LogFormat.DEFAULT.withEventTemplate("buy({customer},{product})").withTimeUnit("hours");

  private LogsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    for (LogFormat format : List.of(LogFormat.DEFAULT, TABLE)) {
      EventLog log;
      try {
        log = EventLog.read(new ByteArrayInputStream(bytes), "log", format, warning -> {});
      } catch (NdttException e) {
        Findings.checkNames("log", e);
        continue;
      }
      log.write(new StringWriter());
    }
    for (String name : List.of("facts.ndtt", "likes.csv", "likes.facts")) {
      Facts facts;
      try {
        facts = Facts.read(new ByteArrayInputStream(bytes), name, warning -> {});
      } catch (NdttException e) {
        Findings.checkNames(name, e);
        continue;
      }
      // Leading blanks keep the first fact from being taken for the mark of another format.
      String written = " ".repeat(512) + text(facts);
      Facts again =
          Facts.read(new ByteArrayInputStream(written.getBytes(UTF_8)), "again", warning -> {});
      Findings.checkSame(text(facts), text(again));
    }
  }

  private static String text(Facts facts) throws IOException {
    StringWriter out = new StringWriter();
    facts.write(out);
    return out.toString();
  }
}
