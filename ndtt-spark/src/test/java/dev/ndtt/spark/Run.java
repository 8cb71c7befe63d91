package dev.ndtt.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.cli.Console;
import dev.ndtt.spark.internal.cli.Commands;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The outcome of a command that ran in this JVM. */
record Run(int status, String out, String err) {
  static Run of(Object... words) {
    return watched(line -> {}, words);
  }

  /** Runs a command, and tells a watcher of each line of its standard error. */
  static Run watched(Consumer<String> watcher, Object... words) {
    Spark.session();
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var lines =
        new PrintStream(err, true, UTF_8) {
          @Override
          public void println(String line) {
            super.println(line);
            watcher.accept(line);
          }
        };
    Console console = new Console(new PrintStream(out, true, UTF_8), lines, false);
    int status = Commands.tool().run(words(words), console);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Spells each word; a list stands for its members. */
  static List<String> words(Object... words) {
    return Arrays.stream(words)
        .flatMap(word -> (word instanceof List<?> list ? list : List.of(word)).stream())
        .map(String::valueOf)
        .toList();
  }

  Run succeeded() {
    assertEquals(0, status, err);
    return this;
  }

  void failed(int expected, String... parts) {
    assertEquals(expected, status, err);
    assertFalse(err.contains("\tat ") || err.contains("a bug"), err);
    Arrays.stream(parts).forEach(part -> assertTrue(err.contains(part), err));
  }

  /** Returns a number of the JSON result. */
  double number(String name) {
    return number(succeeded().out, name);
  }

  static double number(String json, String name) {
    Matcher field = Pattern.compile('"' + name + "\": ?([-+.\\dEe]+)").matcher(json);
    assertTrue(field.find(), name + " in " + json);
    return Double.parseDouble(field.group(1));
  }
}
