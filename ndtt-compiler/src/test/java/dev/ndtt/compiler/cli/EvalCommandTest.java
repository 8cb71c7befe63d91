package dev.ndtt.compiler.cli;

import static dev.ndtt.compiler.cli.Outcome.ndtt;
import static dev.ndtt.compiler.cli.Outcome.number;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.store.Safetensors.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EvalCommandTest {
  static final Path CASES = Path.of("src/test/resources/conformance");

  @TempDir Path folder;

  static List<String> cases() throws IOException {
    try (Stream<Path> all = Files.list(CASES)) {
      return all.filter(Files::isDirectory).map(c -> c.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesEachConformanceCaseItsLikelihoodAndGradient(String name) throws IOException {
    String expected = Files.readString(CASES.resolve(name).resolve("case.json"));
    Path gradient = folder.resolve("gradient");
    Outcome got = ndtt(eval(name), "--json", "--integral", "midpoint:4", "--gradient", gradient);

    double events = number(expected, "events");
    double eventTerm = number(expected, "event_term");
    double midpoints = number(expected, "integral_midpoint_4");
    assertEquals(events, got.number("events"));
    assertEquals(eventTerm, got.number("event_term"), 5e-5 * (10 + Math.abs(eventTerm)));
    assertEquals(midpoints, got.number("integral"), 5e-5 * (10 + Math.abs(midpoints)));
    double total = got.number("event_term") - got.number("integral");
    assertEquals(total, got.number("log_likelihood"), 1e-9);
    assertEquals(total / events, got.number("log_likelihood_per_event"), 1e-9);
    assertClose(CASES.resolve(name).resolve("gradient.safetensors"), gradient);

    double exact = number(expected, "integral");
    assertEquals(
        exact, ndtt(eval(name), "--json").number("integral"), 2e-4 * (1 + Math.abs(exact)));
  }

  @Test
  void printsTextUnlessAskedForJson() throws IOException {
    ndtt(eval("core-possession")).succeeds().prints("events 27", "event term -23.9266");
  }

  @Test
  void randomDrawsComeWithAStandardError() throws IOException {
    Outcome drawn = ndtt(eval("core-possession"), "--json", "--types", 2, "--integral", "mc:20");
    double error = drawn.number("standard_error");
    assertTrue(error > 0);
    assertEquals(57.32, drawn.number("integral"), 5 * error);
  }

  @Test
  void aWindowWithNoEventsIsSaidToBeEmpty() throws IOException {
    ndtt(eval("core-possession"), "--json", "--from", 1e6)
        .succeeds()
        .says("warning: no event was scored")
        .prints("\"log_likelihood_per_event\":null");
    ndtt(eval("core-possession"), "--from", "soon").fails(2, "--from", "soon");
  }

  /** Returns the command that scores a case, with the options that the case asks for. */
  static List<Object> eval(String name) throws IOException {
    Path at = CASES.resolve(name);
    List<Object> words = new ArrayList<>(List.of("eval", at.resolve("program.ndtt")));
    words.addAll(List.of("--weights", at.resolve("weights.safetensors")));
    words.addAll(List.of("--data", at.resolve("events.jsonl")));
    if (Files.exists(at.resolve("facts.ndtt"))) {
      words.addAll(List.of("--facts", at.resolve("facts.ndtt")));
    }
    String options = Files.readString(at.resolve("case.json")).split("[\\[\\]]", -1)[1];
    Pattern.compile("\"(.*?)\"").matcher(options).results().forEach(m -> words.add(m.group(1)));
    return words;
  }

  /** Compares two gradients, in which a missing tensor stands for zeros. */
  private static void assertClose(Path expectedFile, Path actualFile) {
    Map<String, Entry> expected = Safetensors.read(expectedFile).tensors();
    Map<String, Entry> actual = Safetensors.read(actualFile).tensors();
    var names = new TreeSet<>(expected.keySet());
    names.addAll(actual.keySet());
    for (String name : names) {
      Entry either = expected.getOrDefault(name, actual.get(name));
      var zeros = new Entry(either.shape(), new float[either.values().length]);
      float[] right = expected.getOrDefault(name, zeros).values();
      Entry found = actual.getOrDefault(name, zeros);
      double most =
          IntStream.range(0, right.length).mapToDouble(i -> Math.abs(right[i])).max().orElse(0);
      assertEquals(either.shape(), found.shape(), name);
      assertArrayEquals(right, found.values(), (float) (2e-3 * (1 + most)), name);
    }
  }
}
