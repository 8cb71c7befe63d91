package dev.ndtt.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** A log read from text under the name {@code log}, with the warnings that it drew. */
record Reading(EventLog log, List<String> warnings) {
  static Reading of(String text) {
    return of(text, LogFormat.DEFAULT);
  }

  static Reading of(String text, LogFormat format) {
    return of(text.getBytes(UTF_8), format);
  }

  static Reading of(byte[] bytes, LogFormat format) {
    List<String> warnings = new ArrayList<>();
    return new Reading(
        EventLog.read(new ByteArrayInputStream(bytes), "log", format, warnings::add), warnings);
  }

  Sequence first() {
    return log.sequences().get(0);
  }

  /** Returns each row as its sequence, time and event. */
  List<String> rows() {
    List<String> rows = new ArrayList<>();
    for (Sequence sequence : log.sequences()) {
      for (int i = 0; i < sequence.size(); i++) {
        rows.add(
            sequence.name() + " " + log.formatTime(sequence.time(i)) + " " + sequence.event(i));
      }
    }
    return rows;
  }

  void assertWarns(String... words) {
    assertSays(String.join("\n", warnings), words);
  }

  static void assertRefused(Executable reading, String... words) {
    assertSays(assertThrows(NdttException.class, reading).getMessage(), words);
  }

  static void assertSays(String message, String... words) {
    for (String word : words) {
      assertTrue(message.contains(word), () -> "'" + word + "' is not in: " + message);
    }
  }
}
