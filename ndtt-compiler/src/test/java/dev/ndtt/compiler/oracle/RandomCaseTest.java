package dev.ndtt.compiler.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.data.Atom;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.schema.Schema;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A generator that never reached a construct would let the engine's test pass for nothing. */
class RandomCaseTest {
  @Test
  void aSeedAlwaysGivesTheSameCase() {
    RandomCase first = RandomCase.draw(5);
    RandomCase second = RandomCase.draw(5);
    assertEquals(first.program().text(), second.program().text());
    assertEquals(
        first.oracle().score(Weights.random(1)).logLikelihood(),
        second.oracle().score(Weights.random(1)).logLikelihood());
  }

  @Test
  void theCasesReachTheWholeLanguage() {
    Map<String, Predicate<Oracle>> constructs =
        Map.of(
            "discrete time", oracle -> schema(oracle).discrete(),
            "a highway", oracle -> usesTensor(oracle, "hw("),
            "a tensor of new entities", oracle -> usesTensor(oracle, "*"),
            "a cycle", RandomCaseTest::startsWithCycle,
            "a mark", oracle -> anyRow(oracle, (rows, i) -> !rows.marks(i).isEmpty()),
            "an entity named by a later event",
                oracle -> anyRow(oracle, (rows, i) -> rows.event(i).toString().contains("*")),
            "a modelled stranger",
                oracle ->
                    anyRow(
                        oracle,
                        (rows, i) ->
                            !rows.exogenous(i) && rows.event(i).toString().matches("e.*n\\d.*")),
            "rows that share a step",
                oracle ->
                    oracle.together()
                        && anyRow(oracle, (rows, i) -> i > 0 && rows.time(i) == rows.time(i - 1)),
            "a window", oracle -> anyRow(oracle, (rows, i) -> rows.time(i) <= rows.historyUntil()));
    List<Oracle> oracles =
        LongStream.range(0, 100).mapToObj(seed -> RandomCase.draw(seed).oracle()).toList();
    constructs.forEach(
        (name, reached) -> {
          long count = oracles.stream().filter(reached).count();
          assertTrue(count >= 3, () -> "only " + count + " cases have " + name);
        });
  }

  private static Schema schema(Oracle oracle) {
    return oracle.grounder().schema();
  }

  private static boolean usesTensor(Oracle oracle, String part) {
    Weights weights = Weights.random(0);
    oracle.score(weights);
    return weights.used().keySet().stream().anyMatch(key -> key.contains(part));
  }

  private static boolean startsWithCycle(Oracle oracle) {
    Sequence first = oracle.sequences().get(0);
    World world = new World(oracle.grounder(), Weights.random(0));
    world.step(first.start(), List.of(new Row(Row.INIT, first.startMarks(), true)));
    for (Atom fact : world.database().facts()) {
      if (world.database().cycle(fact).size() > 1) {
        return true;
      }
    }
    return false;
  }

  private static boolean anyRow(Oracle oracle, BiPredicate<Sequence, Integer> test) {
    return oracle.sequences().stream()
        .anyMatch(rows -> IntStream.range(0, rows.size()).anyMatch(i -> test.test(rows, i)));
  }
}
