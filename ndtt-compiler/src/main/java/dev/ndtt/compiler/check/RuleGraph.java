package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.ast.Unifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Some rules, with an edge from each to those whose head unifies with an atom that it needs. */
public final class RuleGraph {
  private final List<Rule> rules;
  private final Digraph graph;
  private final int[] component;

  /** Links the rules through the atoms that {@code needs} gives for each. */
  public RuleGraph(List<Rule> rules, Function<Rule, List<Atom>> needs) {
    this.rules = rules;
    graph = new Digraph(rules.size());
    Map<Signature, List<Integer>> byHead = new HashMap<>();
    for (int i = 0; i < rules.size(); i++) {
      byHead.computeIfAbsent(rules.get(i).head().signature(), unused -> new ArrayList<>()).add(i);
    }
    for (int from = 0; from < rules.size(); from++) {
      for (Atom atom : needs.apply(rules.get(from))) {
        for (int to : byHead.getOrDefault(atom.signature(), List.of())) {
          if (Unifier.overlap(atom, rules.get(to).head())) {
            graph.add(from, to);
          }
        }
      }
    }
    component = graph.components();
  }

  /** Returns the rules, each after those that it needs, where there is no cycle. */
  public List<Rule> inDependencyOrder() {
    return IntStream.range(0, rules.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> component[i]))
        .map(rules::get)
        .toList();
  }

  /**
   * Returns one cycle for each tangle of rules. Each rule needs the next, and the last the first.
   */
  List<List<Rule>> cycles() {
    List<List<Rule>> cycles = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (int from = 0; from < rules.size(); from++) {
      for (int to : graph.successors(from)) {
        if (component[from] == component[to] && seen.add(component[from])) {
          List<Integer> path = graph.path(to, from);
          path.add(0, path.remove(path.size() - 1));
          cycles.add(path.stream().map(rules::get).toList());
        }
      }
    }
    return cycles;
  }
}
