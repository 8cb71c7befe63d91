package dev.ndtt.compiler.emit.cuda;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeout;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.rewrite.Programs;
import dev.ndtt.internal.schema.Schema;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CudaEmitterTest {
  private static List<String> types(String program, String prefix) {
    return Specialiser.routines(Programs.schema(program)).stream()
        .map(routine -> routine.type().replaceAll("/\\*\\w+=\\*/", ""))
        .filter(type -> type.startsWith(prefix))
        .toList();
  }

  @Test
  void rulesOfOneShapeShareARoutine() {
    String program = ":- embed(a, 8). :- event(e, 4). a <- init. a <- e, a. a <- e. e :- a.";
    assertEquals(
        List.of(
            "Project<7, 8, 1>",
            "Project<7, 8, 4>",
            "Project<7, 8, 8>",
            "Project<1, 4, 1>",
            "Project<1, 4, 8>"),
        types(program, "Project"));
    assertEquals(List.of("Dot<1>", "Dot<8>"), types(program, "Dot"));
    assertTrue(
        CudaEmitter.emit(Programs.schema(program))
            .contains(
                "// For rules 2 3\nusing project_7_8_4 = Project</*BLOCKS=*/7, /*OUTPUTS=*/8,"));
  }

  @Test
  void onlyADimensionThatCanDriftOrPoolPaysForIt() {
    String program =
        """
        :- embed(a, 2). :- embed(b, 3). :- embed(c, 4). :- event(e, 0).
        a(x) <- init. b(X) :- a(X). c :- b(X). e :- c.
        """;
    assertEquals(
        List.of(
            "Embed<2, true, true, false>",
            "Embed<3, true, false, false>",
            "Embed<4, true, false, true>"),
        types(program, "Embed"));
    assertEquals(List.of("Total<ScoreSum<false, false>, SoftplusLink>"), types(program, "Total"));
    assertEquals(List.of(), types(program, "Choose"));
  }

  @Test
  void theCellOfAnEventHasALastRowOfItsOwn() {
    assertEquals(
        List.of("DiscreteUpdate<5>", "DiscreteUpdate<1>"),
        types(":- time(discrete). :- event(e, 5). e <- init.", "Discrete"));
  }

  @Test
  void noTextOfTheProgramReachesTheSource() {
    String source =
        CudaEmitter.emit(
            Programs.schema(":- event(zebra, 2). zebra('*/ #error yak \\\\') :: okapi."));
    assertFalse(Stream.of("zebra", "yak", "okapi", "#include").anyMatch(source::contains));
  }

  @Test
  void manyFactsWithEmbeddingsCostLinearTime() {
    String facts =
        IntStream.range(0, 40_000).mapToObj(i -> "p(" + i + ") :: z.\n").collect(joining());
    Schema schema = Programs.schema(":- embed(p, 2).\n" + facts);
    List<Routine> routines =
        assertTimeout(Duration.ofSeconds(20), () -> Specialiser.routines(schema));
    Routine last = routines.get(routines.size() - 1);
    assertEquals("embed_2", last.key());
    assertEquals(40_000, last.rules().size());
  }
}
