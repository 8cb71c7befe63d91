package dev.ndtt.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.model.Score;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code eval} on Spark gives what the runtime gives for the same rows. */
class EvalTest {
  private static final Score LOCAL = Shop.MODEL.score(Shop.read(Shop.CSV));

  private static Run eval(Object data, Object... more) {
    return Run.of("eval", Shop.TRAINED, "--json", "--data", data, List.of(more));
  }

  private static void assertScore(Score expected, Run run) {
    assertEquals(expected.sequences(), run.number("sequences"));
    assertEquals(expected.events(), run.number("events"));
    assertEquals(expected.integral(), run.number("integral"), 1e-6 * expected.integral());
    double value = expected.logLikelihood();
    assertEquals(value, run.number("log_likelihood"), 1e-6 * Math.abs(value));
  }

  private static Dataset<Row> typed() {
    return Spark.session()
        .read()
        .option("header", true)
        .schema("sequence string, time double, event string")
        .csv(Shop.CSV.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40})
  void csvScoresAlikeOnAnyPartitions(int partitions) {
    assertScore(LOCAL, eval(Shop.CSV, "--partitions", partitions));
  }

  @Test
  void parquetAndJsonScoreAlike() {
    Path parquet = Shop.FOLDER.resolve("log.parquet");
    typed().write().parquet(parquet.toString());
    assertScore(LOCAL, eval(parquet, "--partitions", 5));
    Path json = Shop.FOLDER.resolve("log.json");
    typed().write().option("compression", "gzip").json(json.toString());
    assertScore(LOCAL, eval(json));
  }

  /** Spark takes the larger file first, and an order paid before it is placed would be refused. */
  @Test
  void equalTimesKeepTheOrderOfTheFilesNames() {
    String first = "sequence,time,event\na,1,order(tea)\n";
    String rest = "a,1,pay(tea)\na,3,order(7)\na,2,sale\n";
    Shop.write("days/1.csv", first);
    Shop.write("days/2.csv", "sequence,time,event\n" + rest);
    Score whole = Shop.MODEL.score(Shop.read(Shop.write("days.csv", first + rest)));
    assertScore(whole, eval(Shop.FOLDER.resolve("days")));
  }

  @Test
  void randomDrawsAndTheGradientDoNotDependOnPartitions() {
    Path local = Shop.FOLDER.resolve("local.gradient");
    Path spread = Shop.FOLDER.resolve("spark.gradient");
    Scoring scoring = Scoring.DEFAULT.withMonteCarlo(2).withSeed(5).from(3);
    Score expected = Shop.MODEL.writeGradient(Shop.read(Shop.CSV), scoring, local);
    Run run =
        eval(
            Shop.CSV,
            "--integral=mc:2",
            "--seed=5",
            "--from=3",
            "--partitions=3",
            "--gradient=" + spread);
    assertScore(expected, run);
    assertEquals(expected.standardError().orElseThrow(), run.number("standard_error"), 1e-5);
    var tensors = Safetensors.read(spread).tensors();
    assertEquals(Safetensors.read(local).tensors().keySet(), tensors.keySet());
    Safetensors.read(local)
        .tensors()
        .forEach(
            (name, entry) ->
                assertArrayEquals(entry.values(), tensors.get(name).values(), 0.01f, name));
  }

  /** Only some partitions can tell that the day comes first. */
  @Test
  void aPlainTableWithDatesIsReadAsAWhole() {
    Instant start = Instant.parse("2024-03-12T00:00:00Z");
    DateTimeFormatter dayFirst =
        DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm").withZone(ZoneOffset.UTC);
    Function<Shop.Line, String> row =
        line ->
            String.join(
                ";",
                line.sequence(),
                dayFirst.format(start.plusSeconds((long) (line.time() * 3600))),
                line.event().replaceAll("[()]", ";") + "\n");
    Path table =
        Shop.write(
            "table.csv",
            Shop.LINES.stream()
                .filter(line -> line.event().contains("("))
                .map(row)
                .map(text -> text.replace(";\n", "\n"))
                .collect(Collectors.joining("", "Case ID;at.utc;what;item\n", "")));
    LogFormat format =
        LogFormat.DEFAULT
            .withTimeColumn("at.utc")
            .withEventTemplate("{what}({item})")
            .withTimeUnit("h");
    Score expected = Shop.MODEL.score(EventLog.read(table, format, line -> {}));
    Run run = eval(table, "--time-column=at.utc", "--event={what}({item})", "--time-unit=h");
    assertScore(expected, run);
    assertTrue(run.err().contains("the times are dates, counted in hours"), run.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timestamp_seconds(1700000000 + time * 3600)",
        "timestampadd(SECOND, cast(time * 3600 as int), timestamp_ntz '2023-11-14 22:13:20')",
        "cast(1700000000000 + time * 3600000 as long)"
      })
  void instantsAndUnixTimesCountInTheGivenUnit(String time) {
    List<Shop.Line> unix = new ArrayList<>();
    Shop.LINES.forEach(
        line -> unix.add(new Shop.Line(line.sequence(), 1.7e9 + 3600 * line.time(), line.event())));
    EventLog log =
        EventLog.read(
            Shop.write("unix.csv", Shop.csv(unix)),
            LogFormat.DEFAULT.withTimeUnit("h"),
            line -> {});
    Path parquet = Shop.FOLDER.resolve("times" + time.hashCode());
    typed().selectExpr("sequence", time + " as time", "event").write().parquet(parquet.toString());
    assertScore(
        Shop.MODEL.score(log, Scoring.DEFAULT.from(log.parseTime("2023-11-15T01:00:00Z"))),
        eval(parquet, "--time-unit=h", "--from=2023-11-15T01:00:00Z"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"groups-marks", "groups-agents"})
  void marksAndDiscreteTimeGiveTheExactValues(String name) throws IOException {
    Path folder = Path.of("../ndtt-compiler/src/test/resources/conformance", name);
    String expected = Files.readString(folder.resolve("case.json"));
    Run run =
        Run.of(
            "eval",
            folder.resolve("program.ndtt"),
            "--weights=" + folder.resolve("weights.safetensors"),
            "--data=" + folder.resolve("events.jsonl"),
            "--time=" + (expected.contains("discrete") ? "discrete" : "continuous"),
            "--json");
    assertEquals(Run.number(expected, "events"), run.number("events"));
    assertEquals(Run.number(expected, "event_term"), run.number("event_term"), 1e-3);
  }
}
