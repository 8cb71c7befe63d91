package dev.ndtt.internal.record;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.schema.Relation.Trait;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Embeds the facts of recursive relations. Tarjan's search finds the components of the facts that
 * read each other, with a stack of its own, since a chain of proofs may be very long. A component
 * with a cycle is unrolled: its embeddings start at 0, and are all recomputed once for each of its
 * facts.
 */
final class Cycles {
  private final Program program;

  /** The component of each event on a cycle, by the node of its embedding. */
  private final Map<Integer, Unrolled> unrolledEvents = new HashMap<>();

  private record Fact(int relation, int row) {}

  /** A component, with the nodes that its last round read and made. */
  private record Unrolled(List<Fact> facts, int[] read, int[] made) {}

  private static final class Visit {
    final Fact fact;
    final List<Fact> reads;
    final int index;
    int lowest;
    int nextRead;

    Visit(Fact fact, List<Fact> reads, int index) {
      this.fact = fact;
      this.reads = reads;
      this.index = index;
      this.lowest = index;
    }
  }

  Cycles(Program program) {
    this.program = program;
  }

  void clear() {
    unrolledEvents.clear();
  }

  /** Puts the embedding of a fact in the memo. */
  void solve(Moment moment, int relation, int row) {
    Map<Fact, Integer> indexes = new HashMap<>();
    List<Fact> open = new ArrayList<>();
    Deque<Visit> path = new ArrayDeque<>();
    path.push(visit(moment, new Fact(relation, row), indexes, open));
    while (!path.isEmpty()) {
      Visit visit = path.element();
      if (visit.nextRead < visit.reads.size()) {
        Fact read = visit.reads.get(visit.nextRead++);
        Integer index = indexes.get(read);
        if (index != null) {
          visit.lowest = Math.min(visit.lowest, index);
        } else if (moment.memo.get(read.relation(), read.row()) == Memo.UNKNOWN) {
          path.push(visit(moment, read, indexes, open));
        }
        continue;
      }
      path.pop();
      if (visit.lowest < visit.index) {
        path.element().lowest = Math.min(path.element().lowest, visit.lowest);
      } else {
        List<Fact> component = open.subList(visit.index, open.size());
        embed(moment, List.copyOf(component), visit.reads.contains(visit.fact));
        component.forEach(indexes::remove);
        component.clear();
      }
    }
  }

  /** Records an event's score, which on a cycle reads what the last round read. */
  void inLastRound(Moment moment, int relation, int row, Runnable score) {
    Unrolled unrolled = unrolledEvents.get(moment.embedding(relation, row));
    if (unrolled != null) {
      remember(moment, unrolled.facts(), unrolled.read());
    }
    score.run();
    if (unrolled != null) {
      remember(moment, unrolled.facts(), unrolled.made());
    }
  }

  private Visit visit(Moment moment, Fact fact, Map<Fact, Integer> indexes, List<Fact> open) {
    IntList found = moment.found;
    int from = found.size();
    moment.prove(fact.relation(), fact.row(), moment.arguments);
    List<Fact> reads = new ArrayList<>();
    for (int at = from; at < found.size(); at += moment.wiring(found.get(at)).stride) {
      Wiring wiring = moment.wiring(found.get(at));
      for (int read = 0; read < wiring.readRelations.length; read++) {
        if (program.is(wiring.readRelations[read], Trait.CYCLIC)) {
          reads.add(
              new Fact(wiring.readRelations[read], found.get(at + 1 + wiring.variables + read)));
        }
      }
    }
    found.truncate(from);
    indexes.put(fact, open.size());
    open.add(fact);
    return new Visit(fact, reads, open.size() - 1);
  }

  private void embed(Moment moment, List<Fact> facts, boolean readsItself) {
    int[] made = facts.stream().mapToInt(fact -> Memo.ZERO).toArray();
    int[] read = made;
    for (int round = 0; round < facts.size(); round++) {
      read = made;
      remember(moment, facts, read);
      made = new int[facts.size()];
      for (int i = 0; i < made.length; i++) {
        made[i] = moment.embedAfresh(facts.get(i).relation(), facts.get(i).row(), moment.arguments);
      }
    }
    remember(moment, facts, made);
    Unrolled unrolled = new Unrolled(facts, read, made);
    for (int i = 0; i < made.length && (readsItself || made.length > 1); i++) {
      if (program.is(facts.get(i).relation(), Trait.EVENT)) {
        unrolledEvents.put(made[i], unrolled);
      }
    }
  }

  private static void remember(Moment moment, List<Fact> facts, int[] nodes) {
    for (int i = 0; i < nodes.length; i++) {
      moment.memo.put(facts.get(i).relation(), facts.get(i).row(), nodes[i]);
    }
  }
}
