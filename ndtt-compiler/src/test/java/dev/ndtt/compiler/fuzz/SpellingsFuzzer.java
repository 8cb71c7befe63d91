package dev.ndtt.compiler.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import java.util.List;
import java.util.Map;

/** Any text is an atom, a time, a time format and an event template, or is refused in words. */
public final class SpellingsFuzzer {
  private static final LogFormat DATED =
      LogFormat.fromMetadata(Map.of("data.clock", "dates seconds"));

  private SpellingsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String[] lines = new String(bytes, UTF_8).split("\n", 2);
    String text = lines[0];
    String pattern = lines.length > 1 ? lines[1] : "day-first";
    Atom holder = Atom.of("holds", lines);
    Findings.checkSame(holder, Atom.parse(holder.toString()));
    Findings.unlessRefused(() -> Atom.parse(text))
        .ifPresent(atom -> Findings.checkSame(atom, Atom.parse(atom.toString())));
    Findings.unlessRefused(() -> DATED.withEventTemplate(text));
    try {
      EventLog log = EventLog.of(List.of(), DATED.withTimeFormat(pattern));
      double time = log.parseTime(text);
      Findings.checkSame(true, Double.isFinite(time) && !log.formatTime(time).isEmpty());
    } catch (NdttException e) {
      Findings.checkNames("", e);
    }
  }
}
