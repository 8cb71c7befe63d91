package dev.ndtt.compiler.cli;

import static dev.ndtt.compiler.cli.Outcome.ndtt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ToolTest {
  static Stream<String> commands() {
    return Pattern.compile("(?m)^  (\\w+)  +[A-Z]")
        .matcher(ndtt("--help").succeeds().out())
        .results()
        .map(match -> match.group(1));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpShowsAnExampleThatUsesOnlyItsOwnOptions(String command) {
    String help = ndtt(command, "--help").succeeds().prints("Usage: ndtt", "Example:").out();
    assertEquals(help, ndtt("help", command).out());
    String example = help.split("Example:\\R", 2)[1].lines().findFirst().orElseThrow();
    Arrays.stream(example.split(" ", -1))
        .filter(word -> word.startsWith("--"))
        .forEach(flag -> assertTrue(help.contains("\n  " + flag + " "), flag));
  }

  @Test
  void noCommandIsWrongUsage() {
    ndtt().fails(2, "Commands:", "Example:");
    ndtt("--version").succeeds().prints("ndtt ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          trian | did you mean train?
          evaluate | did you mean eval?
          xyzzy | The commands are
          check | MODEL is missing
          check a b | did not expect 'b'
          check log.csv | log.csv is no file of rules
          check a --dta x | did you mean --data?
          check a --json=yes | --json takes no value
          check a --data | the value of --data FILE is missing
          check a --dim 1 --dim 2 | --dim is given more than once
          check a --dim -1 | --dim takes a whole number from 0
          check a --dim 99999 | --dim takes a whole number from 0
          check a --time fuzzy | --time takes continuous or discrete, not 'fuzzy'
          check a.jar --dim 3 | a jar is compiled already
          check a --data d --time-unit ages | --time-unit
          check a --data d --event buy({ | --event
          eval a --data d | --weights FILE is missing
          eval a --weights w | --data FILE is missing
          eval a --weights w --data d --integral mc | --integral takes
          eval a --weights w --data d --integral midpoint:0 | --integral takes
          eval a --weights w --data d --types some | --types takes
          eval a --weights w --data d --threads 0 | --threads takes
          eval a --weights w --data d --seed 1.5 | --seed takes
          eval a --weights w --data d --device tpu | --device takes cpu or cuda
          train a --data d | --out FILE is missing
          train a --data d --out - | cannot write to standard output
          train a --data d --out= | a file name is empty
          train a --data d --out w --epoch 2 | did you mean --epochs?
          train a --data d --out w --epochs 0 | --epochs takes a whole number from 1 up
          train a --data d --out w --lr NaN | --lr takes a number above 0
          train a --data d --out w --holdout 20 | above 0 and below 1
          train a --data d --out w --holdout .2 --dev e | not both
          train a --data d --out w --dev-from 3 | --dev-from needs --dev
          compile | PROGRAM is missing
          compile a --weights w | --weights needs --jar
          compile a b --jar j --facts f | goes with one program
          compile a --package 1.2 | not a Java package name
          """)
  void wrongUsageIsFoundBeforeAnyFileIsRead(String line, String message) {
    ndtt(List.of(line.split(" ", -1))).fails(2, "error: ", message);
  }

  @Test
  void noFailurePrintsAStackTrace() {
    throwing(new NdttException("log.csv:3: no time")).fails(1, "error: log.csv:3: no time");
    throwing(new CompletionException(new OutOfMemoryError())).fails(1, "-Xmx", "--window");
    throwing(new StackOverflowError()).fails(1, "-Xss");
    throwing(new UncheckedIOException(new NoSuchFileException("x"))).fails(1, "x: there is no");
    throwing(new UncheckedIOException(new AccessDeniedException("x"))).fails(1, "permission");
    throwing(new UncheckedIOException(new FileAlreadyExistsException("x"))).fails(1, "in the way");
    throwing(new UncheckedIOException(new IOException("No space left"))).fails(1, "No space left");
    throwing(new IllegalStateException("oops")).fails(1, "a bug in NDTT", "oops", "ndtt.trace");
  }

  @Test
  void aDiagnosticKeepsItsOwnLabel() {
    String err = throwing(new NdttException("a.ndtt:1:2: error: no")).fails(1).err();
    assertFalse(err.startsWith("error"), err);
  }

  @Test
  void aResultThatCannotBeWrittenIsAFault() throws IOException {
    OutputStream full = OutputStream.nullOutputStream();
    full.close();
    var quiet = new PrintStream(OutputStream.nullOutputStream());
    assertEquals(
        1, Main.tool().run(List.of("--help"), new Console(new PrintStream(full), quiet, false)));
  }

  private static Outcome throwing(Throwable failure) {
    Command command =
        new Command() {
          @Override
          public Usage usage() {
            return new Usage("fail", "Fails.", "", "", List.of(TrainingOptions.GROUP));
          }

          @Override
          public void run(Arguments arguments, Console console) {
            if (failure instanceof Error error) {
              throw error;
            }
            throw (RuntimeException) failure;
          }
        };
    return Outcome.of(new Tool("tool", "", List.of(command)), false, "fail");
  }
}
