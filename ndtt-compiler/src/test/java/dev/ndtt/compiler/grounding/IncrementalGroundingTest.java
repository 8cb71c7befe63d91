package dev.ndtt.compiler.grounding;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.internal.schema.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class IncrementalGroundingTest {
  private static final int PROGRAMS_PER_TRY = Integer.getInteger("ndtt.grounding.scale", 1);

  @Property(tries = 40, seed = "20200712", shrinking = ShrinkingMode.OFF)
  void equalsGroundingFromScratchAfterEveryStep(@ForAll long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < PROGRAMS_PER_TRY; i++) {
      String text = RandomRules.draw(random);
      try {
        walk(new CheckedDatabase(text), random);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("for the program\n" + text, e);
      }
    }
  }

  @Example
  void cycleGoesWithItsOutsideSupport() {
    CheckedDatabase graph =
        new CheckedDatabase(
            """
            node(a). node(b). reach(s).
            reach(V) :- reach(U), edge(U, V).
            edge(U, V) <- link(U, V).
            """);
    int edge = graph.relation("edge");
    graph.set(edge, graph.atom("s", "a"), true);
    graph.set(edge, graph.atom("a", "b"), true);
    graph.set(edge, graph.atom("b", "a"), true);
    graph.settleAndCheck(List.of());
    assertEquals(3, graph.facts(graph.relation("reach")).size());

    graph.set(edge, graph.atom("s", "a"), false);
    graph.settleAndCheck(List.of());
    assertEquals(Set.of(graph.atom("s")), graph.facts(graph.relation("reach")));
  }

  @Example
  void oneEdgeWakesOnlyThePathsThroughIt() {
    CheckedDatabase graph =
        new CheckedDatabase(
            """
            path(X, Y) :- edge(X, Y).
            path(X, Z) :- path(X, Y), edge(Y, Z).
            edge(X, Y) <- link(X, Y).
            """);
    int edge = graph.relation("edge");
    for (int node = 0; node < 5000; node++) {
      graph.set(edge, List.of(node, node + 1), node % 5 != 4);
    }
    assertEquals(4000 + 10_000, graph.settleAndCountWakings());
    for (boolean launch : List.of(false, true)) {
      graph.set(edge, List.of(1, 2), launch);
      assertEquals(1 + 2 * 3, graph.settleAndCountWakings());
    }
  }

  private static void walk(CheckedDatabase start, Random random) {
    List<Integer> updated =
        start.schema().rules().stream()
            .filter(rule -> rule.kind() != Rule.Kind.DEDUCE)
            .map(rule -> rule.head().relation())
            .toList();
    List<CheckedDatabase> forks = new ArrayList<>(List.of(start));
    start.settleAndCheck(List.of());
    for (int step = 0; step < 40; step++) {
      CheckedDatabase current = forks.get(random.nextInt(forks.size()));
      if (step % 15 == 10) {
        forks.add(current.fork());
      }
      for (int changes = 1 + random.nextInt(6); changes > 0; changes--) {
        int relation = updated.get(random.nextInt(updated.size()));
        int arity = current.schema().relations().get(relation).arity();
        current.set(relation, atom(current, arity, random), random.nextBoolean());
      }
      current.settleAndCheck(List.of(atom(current, 2, random), atom(current, 2, random)));
    }
  }

  private static List<Integer> atom(CheckedDatabase database, int arity, Random random) {
    List<String> constants = RandomRules.CONSTANTS;
    return database.atom(
        Stream.generate(() -> constants.get(random.nextInt(constants.size())))
            .limit(arity)
            .toArray(String[]::new));
  }
}
