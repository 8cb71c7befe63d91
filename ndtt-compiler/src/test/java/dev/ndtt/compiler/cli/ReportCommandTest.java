package dev.ndtt.compiler.cli;

import static dev.ndtt.compiler.cli.Outcome.ndtt;
import static dev.ndtt.compiler.cli.Outcome.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportCommandTest {
  private static final String PROGRAM =
      """
      :- embed(mood, 2).
      :- event(say).
      :- input(word/1).
      say(W) :- word(W), mood.
      mood <- init.
      mood <- say(W), W != "</script><!--".
      mood <- bell.
      """;

  /** Lists the charts that have paint on them, and then what else the page shows. */
  private static final String PROBE =
      """
      const painted = [...document.querySelectorAll("canvas")].filter((canvas) =>
        Chart.getChart(canvas)?.data.datasets.some((set) => set.data.length > 0)
          && canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean));
      console.log(painted.map((canvas) => canvas.id).join(" "));
      console.log("diagram " + (document.querySelectorAll("#diagram rect").length > 1));
      console.log("scripts " + document.scripts.length + ", images " + document.images.length);
      console.log("as text " + document.body.innerText.includes('say("<script>")'));
      """;

  @TempDir Path folder;

  @Test
  void aBrowserDrawsTheChartsAndShowsMarkupAsText() throws Exception {
    List<String> words = List.of("<script>", "</script><img src=x onerror=alert(1)>", "hello");
    Path page = report(trained(words, 3, 30, sequence -> "<img src=y>" + sequence));
    assertEquals(
        List.of(
            "trace learning rescaling calibration",
            "diagram true",
            "scripts 4, images 0",
            "as text true"),
        Chromium.console(page, PROBE));
  }

  @Test
  void aBrowserDrawsADiscreteModelWithNoRecordOfTraining() throws Exception {
    assertEquals(
        List.of("trace calibration", "diagram true", "scripts 4, images 0", "as text false"),
        Chromium.console(report(conformance("discrete-tagger")), PROBE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "anonymous-restaurant",
        "core-from-first",
        "core-ties-together",
        "core-window",
        "discrete-implied",
        "groups-marks"
      })
  void theHeadlineIsWhatEvalGives(String name) throws IOException {
    double expected = ndtt("eval", conformance(name), "--json").number("log_likelihood_per_event");
    String page = Files.readString(report(conformance(name)));
    assertEquals(expected, number(page, "logLikelihood"), 1e-5);
  }

  @Test
  void aLongLogWithLongNamesStaysUnderTwoMegabytes() throws IOException {
    List<String> words = new ArrayList<>();
    for (int word = 0; word < 5; word++) {
      words.add("<".repeat(3000) + word);
    }
    Path page = report(trained(words, 10, 200, sequence -> sequence + "<".repeat(300)));
    assertTrue(Files.size(page) < 2_000_000, Files.size(page) + " bytes");
  }

  @Test
  void drawsTheChosenSequencesAndRefusesOthers() throws IOException {
    List<Object> inputs = trained(List.of("hello"), 8, 5, sequence -> "day" + sequence);
    String page = Files.readString(report(inputs, "--sequence", "day7"));
    assertTrue(page.contains("\"traces\":[{\"sequence\":\"day7\""));
    assertFalse(page.contains("{\"sequence\":\"day0\",\"origin\""));

    Path out = folder.resolve("refused.html");
    ndtt("report", inputs, "--out", out, "--sequence", "dya7").fails(2, "no sequence", "day7?");
    ndtt("report", inputs, "--out", out, "--from", "100").fails(1, "no event", "--from");
    ndtt("report", inputs).fails(2, "--out");
    ndtt("report", conformance("groups-agents"), "--out", out).fails(1, "only choices");
    assertFalse(Files.exists(out));
  }

  private static List<?> conformance(String name) throws IOException {
    List<?> command = EvalCommandTest.eval(name);
    return command.subList(1, command.size());
  }

  private Path report(List<?> inputs, String... more) {
    Path page = folder.resolve("report.html");
    ndtt("report", inputs, "--out", page, List.of(more)).succeeds();
    return page;
  }

  /** Trains on a log of these words, and returns the arguments that name the model and the log. */
  private List<Object> trained(
      List<String> words, int sequences, int rows, IntFunction<String> name) throws IOException {
    StringBuilder log = new StringBuilder("sequence,time,event\n");
    for (int sequence = 0; sequence < sequences; sequence++) {
      for (int row = 1; row <= rows; row++) {
        String event = row % 7 == 0 ? "bell" : "say('" + words.get(row % words.size()) + "')";
        log.append("%s,%s,%s\n".formatted(name.apply(sequence), row + Math.sin(row) / 3, event));
      }
    }
    List<String> facts = words.stream().map(word -> "word('" + word + "').").toList();
    Path weights = folder.resolve("weights");
    List<Object> inputs =
        List.of(
            Files.writeString(folder.resolve("words.ndtt"), PROGRAM),
            "--facts",
            Files.write(folder.resolve("facts.ndtt"), facts),
            "--data",
            Files.writeString(folder.resolve("log.csv"), log));
    ndtt("train", inputs, "--epochs", 3, "--out", weights).succeeds();
    List<Object> all = new ArrayList<>(inputs);
    all.addAll(List.of("--weights", weights));
    return all;
  }
}
