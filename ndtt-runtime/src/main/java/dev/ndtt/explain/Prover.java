package dev.ndtt.explain;

import dev.ndtt.data.Atom;
import dev.ndtt.explain.Explanation.Proof;
import dev.ndtt.internal.ground.Binding;
import dev.ndtt.internal.ground.Lookups;
import dev.ndtt.internal.ground.Matcher;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/**
 * Finds proofs that do not go in circles. A fact's <em>height</em> is 0 if it is launched, or is
 * proved from lower strata; else it is one more than the highest condition of its best proof. So to
 * follow each fact's first proof leads down, and ends.
 */
final class Prover {
  private final Program program;
  private final Rules rules;
  private final Lookups lookups;
  private final Origins origins;
  private final Map<Atom, Integer> heights = new HashMap<>();

  private record Offer(Atom fact, int height) {}

  /** The lowest of one rule's instantiations so far. */
  private static final class Best {
    Binding binding;
    int height = Integer.MAX_VALUE;
    long count;

    Best(Binding head) {
      binding = head;
    }
  }

  /** An instantiation that waits for the heights of its conditions. */
  private static final class Waiting {
    final Atom head;
    int conditions;

    Waiting(Atom head, int conditions) {
      this.head = head;
      this.conditions = conditions;
    }
  }

  Prover(Program program, Rules rules, Lookups lookups, Origins origins) {
    this.program = program;
    this.rules = rules;
    this.lookups = lookups;
    this.origins = origins;
  }

  List<Proof> proofs(Atom fact) {
    return deductive(fact).stream()
        .map(this::best)
        .filter(best -> best.count > 0)
        .sorted(Comparator.comparingInt(best -> best.height))
        .map(this::proof)
        .toList();
  }

  private List<Binding> deductive(Atom fact) {
    return rules.fitting(fact).stream()
        .filter(head -> head.rule().kind() == Rule.Kind.DEDUCE)
        .toList();
  }

  private Best best(Binding head) {
    Best best = new Best(head);
    new Matcher(lookups, head)
        .forEach(
            binding -> {
              int height = 0;
              for (Atom condition : recursiveConditions(binding)) {
                height = Math.max(height, height(condition) + 1);
              }
              if (height < best.height) {
                best.binding = binding;
                best.height = height;
              }
              best.count++;
            });
    return best;
  }

  private Proof proof(Best best) {
    List<Atom> conditions = new ArrayList<>();
    List<String> checks = new ArrayList<>();
    for (Condition condition : best.binding.rule().body()) {
      if (condition instanceof Condition.Holds holds) {
        conditions.add(best.binding.ground(holds.atom()).orElseThrow());
      } else {
        checks.add(best.binding.spell(condition));
      }
    }
    return new Proof(
        rules.quote(best.binding.rule()), List.copyOf(conditions), List.copyOf(checks), best.count);
  }

  private List<Atom> recursiveConditions(Binding binding) {
    int stratum = program.relation(binding.rule().head().relation()).stratum();
    List<Atom> facts = new ArrayList<>();
    for (Condition condition : binding.rule().body()) {
      if (condition instanceof Condition.Holds holds
          && program.relation(holds.atom().relation()).stratum() == stratum) {
        facts.add(binding.ground(holds.atom()).orElseThrow());
      }
    }
    return facts;
  }

  private int height(Atom fact) {
    if (!heights.containsKey(fact)) {
      Queue<Offer> offers = new PriorityQueue<>(Comparator.comparingInt(Offer::height));
      settle(offers, explore(fact, offers));
    }
    return Objects.requireNonNull(heights.get(fact));
  }

  /** Offers the heights that are plain, and returns the instantiations that wait on each fact. */
  private Map<Atom, List<Waiting>> explore(Atom start, Queue<Offer> offers) {
    Map<Atom, List<Waiting>> waiting = new HashMap<>();
    Set<Atom> seen = new HashSet<>(Set.of(start));
    Deque<Atom> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Atom fact = open.remove();
      Integer known = heights.get(fact);
      List<List<Atom>> bodies = known == null ? recursiveBodies(fact) : List.of();
      if (bodies.isEmpty()) {
        offers.add(new Offer(fact, known == null ? 0 : known));
      }
      for (List<Atom> body : bodies) {
        Waiting instantiation = new Waiting(fact, body.size());
        for (Atom condition : body) {
          waiting.computeIfAbsent(condition, first -> new ArrayList<>()).add(instantiation);
          if (seen.add(condition)) {
            open.add(condition);
          }
        }
      }
    }
    return waiting;
  }

  /** Returns the recursive conditions of each instantiation; nothing for a fact of height 0. */
  private List<List<Atom>> recursiveBodies(Atom fact) {
    List<List<Atom>> bodies = new ArrayList<>();
    for (Binding head : deductive(fact)) {
      new Matcher(lookups, head).forEach(binding -> bodies.add(recursiveConditions(binding)));
    }
    return origins.cell(fact).isPresent() || bodies.contains(List.<Atom>of()) ? List.of() : bodies;
  }

  /** Knuth's form of Dijkstra's search: the last condition to get its height is the highest. */
  private void settle(Queue<Offer> offers, Map<Atom, List<Waiting>> waiting) {
    Set<Atom> settled = new HashSet<>();
    while (!offers.isEmpty()) {
      Offer offer = offers.remove();
      if (settled.add(offer.fact())) {
        heights.put(offer.fact(), offer.height());
        for (Waiting instantiation : waiting.getOrDefault(offer.fact(), List.of())) {
          if (--instantiation.conditions == 0) {
            offers.add(new Offer(instantiation.head, offer.height() + 1));
          }
        }
      }
    }
  }
}
