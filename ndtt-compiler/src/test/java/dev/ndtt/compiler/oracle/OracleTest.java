package dev.ndtt.compiler.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.rewrite.Programs;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.store.Safetensors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The oracle, and with it the front end, must reproduce the conformance cases. */
class OracleTest {
  static List<Path> cases() {
    return Programs.list(Programs.RESOURCES.resolve("conformance"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void reproducesTheLikelihoodAndItsGradient(Path folder) {
    String expected = Programs.read(folder.resolve("case.json"));
    Oracle oracle = oracle(folder, expected);
    Weights weights = Weights.of(Safetensors.read(folder.resolve("weights.safetensors")).tensors());

    Oracle.Score score = oracle.score(weights);
    assertEquals(number(expected, "events"), score.events);
    assertEquals(number(expected, "event_term"), score.eventTerm, 1e-7);
    assertEquals(number(expected, "integral_midpoint_4"), score.integral, 1e-7);

    Weights gradient =
        Weights.of(Safetensors.read(folder.resolve("gradient.safetensors")).tensors());
    Weights direction = Weights.random(1);
    double slope = oracle.slope(weights, direction, 1e-7);
    assertEquals(direction.dot(gradient), slope, 1e-4 * (1 + Math.abs(slope)));
  }

  private static Oracle oracle(Path folder, String expected) {
    Optional<Boolean> discrete = option(expected, "--time").map("discrete"::equals);
    Schema schema =
        Programs.schema(
            Programs.read(folder.resolve("program.ndtt")),
            new Overrides(OptionalInt.empty(), discrete));
    Path factsFile = folder.resolve("facts.ndtt");
    Facts facts = Files.exists(factsFile) ? Facts.read(factsFile, warning -> {}) : Facts.NONE;
    List<Atom> inputs = IntStream.range(0, facts.size()).mapToObj(facts::get).toList();
    List<Sequence> sequences =
        EventLog.read(folder.resolve("events.jsonl"), LogFormat.DEFAULT, warning -> {})
            .sequences()
            .stream()
            .map(each -> option(expected, "--from").map(from -> window(each, from)).orElse(each))
            .toList();
    boolean together = option(expected, "--ties").filter("together"::equals).isPresent();
    return new Oracle(new Grounder(schema, inputs), sequences, together);
  }

  private static Sequence window(Sequence sequence, String from) {
    return sequence.withHistoryUntil(
        from.equals("first") ? sequence.time(0) : Double.parseDouble(from));
  }

  private static Optional<String> option(String json, String flag) {
    return find(json, "\"" + flag + "\",\\s*\"([^\"]*)\"");
  }

  private static double number(String json, String key) {
    return Double.parseDouble(find(json, "\"" + key + "\":\\s*([-+.e0-9]+)").orElseThrow());
  }

  private static Optional<String> find(String json, String regex) {
    Matcher matcher = Pattern.compile(regex).matcher(json);
    return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
  }
}
