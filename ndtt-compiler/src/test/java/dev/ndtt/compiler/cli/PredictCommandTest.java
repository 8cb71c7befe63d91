package dev.ndtt.compiler.cli;

import static dev.ndtt.compiler.cli.Outcome.ndtt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ndtt predict}, and {@code ndtt sample}, on a model of dated sales. */
class PredictCommandTest {
  private static final String DATE = "\"2024-05-0\\dT[\\d:.]+Z\"";
  private static final Path AGENTS = Path.of("src/test/resources/conformance/groups-agents");

  @TempDir static Path folder;

  @BeforeAll
  static void train() throws IOException {
    Files.writeString(
        folder.resolve("shop.ndtt"),
        """
        :- event(buy, 0).
        guest(ann). guest(bo). item(tea). item("dark jam").
        buy(G, I) :- open, guest(G), item(I) :: taste(G, I).
        open <- opens.
        !open <- closes.
        """);
    Files.writeString(
        folder.resolve("sales.csv"),
        """
        sequence,time,event
        mon,2024-05-01 09:00,opens
        mon,2024-05-01 09:20,"buy(ann,tea)"
        mon,2024-05-01 10:05,"buy(bo,dark jam)"
        mon,2024-05-01 11:00,closes
        tue,2024-05-02 09:00,opens
        tue,2024-05-02 09:45,"buy(ann,tea)"
        """);
    Path weights = folder.resolve("weights");
    ndtt("train", folder.resolve("shop.ndtt"), sales(), "--epochs", 2, "--out", weights).succeeds();
  }

  @Test
  void eachScoredEventGetsALineInDatesAndTheSummaryGoesToStandardError() {
    Outcome outcome = ndtt("predict", model(), sales(), "--top", 2).succeeds();
    outcome.says("3 events", "RMSE", "error rate", "top-2 accuracy", "90% interval coverage");
    List<String> lines = outcome.out().lines().toList();
    assertEquals(3, lines.size());
    String candidate = "\\{\"event\":\"buy\\(.*?\\)\",\"probability\":0\\.\\d+}";
    String shape =
        "\\{\"sequence\":\"mon\",\"time\":\"2024-05-01T09:20:00Z\",\"event\":\"buy\\(ann,tea\\)\","
            + "\"expected_time\":%1$s,\"median_time\":%1$s,\"interval\":\\[%1$s,%1$s],"
            + "\"probability\":[\\d.]+,\"log_likelihood\":-[\\d.]+,\"top\":\\[%2$s,%2$s]}";
    assertTrue(lines.get(0).matches(shape.formatted(DATE, candidate)), lines.get(0));
  }

  @Test
  void givenNarrowsTheCandidates() {
    Outcome outcome = ndtt("predict", model(), sales(), "--given", "buy(=,_)", "--json").succeeds();
    outcome.prints("\"given\":\"buy(bo,_)\"");
    assertEquals(3, Outcome.number(outcome.err(), "events"));
    assertEquals(1, Outcome.number(outcome.err(), "top_accuracy"));
    ndtt("predict", model(), sales(), "--given", "buy(ann,_)").succeeds().says("not fit 1 event");
  }

  @Test
  void nextForecastsOnceASequenceAndIsNullWhereNothingIsPossible() {
    List<String> lines =
        ndtt("predict", model(), sales(), "--next").succeeds().out().lines().toList();
    assertEquals(2, lines.size());
    assertEquals(
        "{\"sequence\":\"mon\",\"time\":\"2024-05-01T11:00:00Z\",\"expected_time\":null,"
            + "\"median_time\":null,\"interval\":null,\"top\":[]}",
        lines.get(0));
    assertTrue(lines.get(1).contains("\"expected_time\":\"2024-05-02T1"), lines.get(1));
  }

  @Test
  void wrongUsageIsNamed() {
    ndtt("predict", model()).fails(2, "--data");
    ndtt("predict", model(), sales(), "--top", -1).fails(2, "--top");
    ndtt("predict", model(), sales(), "--given", "buy(G,_)").fails(2, "--given", "write _");
    ndtt("predict", model(), sales(), "--given", "=", "--next").fails(2, "a forecast has none");
    ndtt("predict", model(), sales(), "--from", "2025-01-01")
        .succeeds()
        .says("no event was scored");
    ndtt("predict", model(), sales(), "--types", 3).succeeds().says("--types has no effect");
    ndtt("sample", model(), "--sequences", 1).fails(2, "--events N or --until T");
    ndtt("sample", model(), "--sequences", 1, "--events", 1, "--until", 1).fails(2, "not both");
  }

  @Test
  void samplesOfADatedModelNeverSilentlyStartIn1970() {
    List<Object> untilNoon = List.of("--sequences", 1, "--until", "2024-05-03 12:00");
    ndtt("sample", model(), untilNoon).fails(2, "--from DATE");
    ndtt("sample", model(), "--sequences", 1, "--until", 1714737600).fails(2, "--from DATE");
    ndtt("sample", model(), "--sequences", 1, "--until", 3600).succeeds().says("1970");
    ndtt("sample", model(), "--sequences", 1, "--events", 1).succeeds().says("1970", "ended early");
    ndtt("sample", model(), untilNoon, "--from", "2024-05-03 09:00")
        .succeeds()
        .prints("\"2024-05-03T09:00:00Z\",\"event\":\"init\"", "T12:00:00Z\",\"event\":\"eos\"");
  }

  @Test
  void continuationsAreALogThatTheModelReads() throws IOException {
    Outcome samples = ndtt("sample", model(), sales(), "--sequences", 2, "--until", "2024-05-03");
    samples.succeeds().prints("\"tue-2\",\"time\":\"2024-05-03T00:00:00Z\",\"event\":\"eos\"");
    Path file = Files.writeString(folder.resolve("samples.jsonl"), samples.out());
    assertEquals(4, ndtt("eval", model(), "--data", file, "--json").number("sequences"));
    ndtt("sample", model(), sales(), "--sequences", 1, "--until", "2024-05-02")
        .fails(1, "the history of sequence tue ends at 2024-05-02T09:45:00Z");
  }

  @Test
  void withoutWeightsTheInitialOnesServeAndDiscreteTimeAlsoEndsWithEos() {
    List<Object> agents = List.of(AGENTS.resolve("program.ndtt"), "--time", "discrete");
    List<String> lines =
        ndtt("sample", agents, "--sequences", 1, "--until", 3).succeeds().out().lines().toList();
    assertEquals(4, lines.size());
    assertEquals("{\"sequence\":\"1\",\"time\":3,\"event\":\"eos\"}", lines.get(3));
    String three = ndtt("sample", agents, "--sequences", 1, "--events", 3).succeeds().out();
    assertEquals(lines.subList(0, 3), three.lines().toList());
  }

  private static List<Object> model() {
    return List.of(folder.resolve("shop.ndtt"), "--weights", folder.resolve("weights"));
  }

  private static List<Object> sales() {
    return List.of("--data", folder.resolve("sales.csv"));
  }
}
