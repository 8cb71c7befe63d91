package experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import experiments.Measure.Interval;
import experiments.Outcome.Block;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs with the tests of ndtt-compiler, from that module's folder. */
class ExperimentsTest {
  private static final Path PROGRAMS = Path.of("../sample-projects/paper-experiments");

  @TempDir Path out;

  @Test
  void theTinyRunFillsEveryRowAndASecondRunReusesThem() throws Exception {
    assertTrue(run(0, "--tiny", out.toString()).contains("tested"));
    var rows = Map.of("taxi", 3, "football", 7, "television", 5, "superposition", 5);
    for (var study : rows.entrySet()) {
      String table = Files.readString(out.resolve(study.getKey() + ".md"));
      assertEquals(2 + study.getValue(), table.lines().count(), table);
      assertFalse(table.contains("NaN") || table.contains("Infinity"), table);
    }
    for (String study : List.of("football", "television", "superposition")) {
      var figure =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(out.resolve(study + ".svg").toFile());
      assertTrue(figure.getElementsByTagName("circle").getLength() >= rows.get(study));
    }

    String before = Files.readString(out.resolve("football.md"));
    String log = run(0, "--tiny", out.toString(), "football");
    assertFalse(log.contains("tested") || log.contains("epoch"), log);
    assertEquals(before, Files.readString(out.resolve("football.md")));
  }

  @Test
  void saysWhatIsWrongWithItsArguments() {
    assertTrue(run(2, "data").contains("Usage"));
    assertTrue(run(2, "data", out.toString(), "chess").contains("Usage"));
    assertTrue(run(1, out.resolve("nowhere").toString(), out.toString()).contains("train.csv"));
  }

  @Test
  void theBootstrapIntervalOfAMeanIsAboutTwoStandardErrorsEachWay() {
    Interval interval = Measure.LOG_LIKELIHOOD.bootstrap(outcome(400, i -> i % 2 == 0 ? 4 : 2));
    assertEquals(3, interval.value());
    assertEquals(3 - 1.96 / 20, interval.low(), 0.006);
    assertEquals(3 + 1.96 / 20, interval.high(), 0.006);
  }

  @Test
  void fiveWinsOutOfFiveHaveAChanceOfOneInSixteen() {
    Outcome loser = outcome(5, i -> 100 * i);
    assertEquals(
        1.0 / 16, Measure.LOG_LIKELIHOOD.pairedTest(outcome(5, i -> 100 * i + 1), loser), 0.008);
    assertEquals(1, Measure.LOG_LIKELIHOOD.pairedTest(loser, loser));
  }

  private static Outcome outcome(int blocks, IntToDoubleFunction logLikelihood) {
    return new Outcome(
        0,
        IntStream.range(0, blocks)
            .mapToObj(i -> new Block(1, logLikelihood.applyAsDouble(i), 0, 0, 0))
            .toList());
  }

  private static String run(int status, String... words) {
    var log = new ByteArrayOutputStream();
    int got = Experiments.run(PROGRAMS, List.of(words), new PrintStream(log, true, UTF_8));
    assertEquals(status, got, log.toString(UTF_8));
    return log.toString(UTF_8);
  }
}
