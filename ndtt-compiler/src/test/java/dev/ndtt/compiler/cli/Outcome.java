package dev.ndtt.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What came of a command that was run in this JVM. */
record Outcome(int status, String out, String err) {

  /** Runs {@code ndtt}. A collection among the words stands for its elements. */
  static Outcome ndtt(Object... words) {
    return of(Main.tool(), false, words);
  }

  static Outcome of(Tool tool, boolean terminal, Object... words) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var console =
        new Console(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), terminal);
    List<String> flat =
        Arrays.stream(words)
            .flatMap(word -> word instanceof Collection<?> many ? many.stream() : Stream.of(word))
            .map(String::valueOf)
            .toList();
    return new Outcome(tool.run(flat, console), out.toString(UTF_8), err.toString(UTF_8));
  }

  Outcome succeeds() {
    assertEquals(0, status, err);
    return this;
  }

  /** Insists on a status, on no result and no stack trace, and on some words of the message. */
  Outcome fails(int expected, String... words) {
    assertEquals(expected, status, err);
    assertEquals("", out);
    assertFalse(err.contains("\tat "), err);
    return says(words);
  }

  /** Insists on some words in standard error. */
  Outcome says(String... words) {
    Arrays.stream(words).forEach(word -> assertTrue(err.contains(word), word + " not in " + err));
    return this;
  }

  /** Insists on some words in standard output, where any run of spaces counts as one. */
  Outcome prints(String... words) {
    String text = out.replaceAll(" +", " ");
    Arrays.stream(words).forEach(word -> assertTrue(text.contains(word), word + " not in " + out));
    return this;
  }

  /** Returns a number of the result of {@code --json}. */
  double number(String field) {
    return number(succeeds().out, field);
  }

  static double number(String json, String field) {
    Matcher value = Pattern.compile("\"" + field + "\": ?([-+.\\deE]+)").matcher(json);
    assertTrue(value.find(), field + " not in " + json);
    return Double.parseDouble(value.group(1));
  }
}
