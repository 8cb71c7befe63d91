package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reports the cycles that have no meaning: through negation, of highways, and of groups. */
final class CycleCheck {
  private static final int LONGEST_DRAWING = 12;

  private CycleCheck() {}

  static void run(List<Rule> rules, Diagnostics diagnostics) {
    negation(rules, diagnostics);
    highways(rules, diagnostics);
    groups(rules, diagnostics);
  }

  private static void negation(List<Rule> all, Diagnostics diagnostics) {
    List<Rule> rules =
        all.stream()
            .filter(rule -> rule.connector().isDeductive() && !rule.body().isEmpty())
            .toList();
    // Rules are the first nodes and relations the rest: relation -> its rules -> their conditions.
    Map<Signature, Integer> nodes = new HashMap<>();
    for (Rule rule : rules) {
      rule.atoms()
          .forEach(atom -> nodes.putIfAbsent(atom.signature(), rules.size() + nodes.size()));
    }
    Digraph graph = new Digraph(rules.size() + nodes.size());
    for (int i = 0; i < rules.size(); i++) {
      List<Atom> atoms = rules.get(i).atoms();
      graph.add(node(nodes, atoms.get(0)), i);
      for (Atom condition : atoms.subList(1, atoms.size())) {
        graph.add(i, node(nodes, condition));
      }
    }
    int[] component = graph.components();
    Set<Integer> reported = new HashSet<>();
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      for (Atom negated : rule.negatedConditions()) {
        int start = node(nodes, negated);
        if (component[start] == component[i] && reported.add(component[i])) {
          List<Rule> cycle = new ArrayList<>();
          graph.path(start, i).stream()
              .filter(node -> node < rules.size())
              .forEach(node -> cycle.add(rules.get(node)));
          cycle.add(0, cycle.remove(cycle.size() - 1));
          reportNegation(negated, cycle, diagnostics);
        }
      }
    }
  }

  private static int node(Map<Signature, Integer> nodes, Atom atom) {
    return nodes.getOrDefault(atom.signature(), -1);
  }

  private static void reportNegation(Atom negated, List<Rule> cycle, Diagnostics diagnostics) {
    String head = cycle.get(0).head().functor();
    String problem =
        cycle.size() == 1
            ? head + " depends on its own negation"
            : head
                + " depends on the negation of "
                + negated.functor()
                + ", which depends on "
                + head;
    diagnostics
        .error(negated.span(), "negation through a cycle: " + problem)
        .drawing(draw(cycle))
        .hint(
            "break the cycle, or launch one of these by a <- rule, which reads the earlier state");
  }

  private static void highways(List<Rule> all, Diagnostics diagnostics) {
    List<Rule> rules = all.stream().filter(rule -> rule.connector() == Connector.HIGHWAY).toList();
    for (List<Rule> cycle : new RuleGraph(rules, Rule::positiveConditions).cycles()) {
      Atom head = cycle.get(0).head();
      diagnostics
          .error(
              head.span(),
              "circular highways: this := rule for " + head.functor() + " reaches itself")
          .drawing(draw(cycle))
          .hint("unfolding it would never end; write :- for := in one rule of the cycle");
    }
  }

  private static void groups(List<Rule> all, Diagnostics diagnostics) {
    List<Rule> rules = all.stream().filter(CycleCheck::fireWithoutData).toList();
    RuleGraph graph = new RuleGraph(rules, rule -> rule.trigger().stream().toList());
    for (List<Rule> cycle : graph.cycles()) {
      Atom head = cycle.get(0).head();
      diagnostics
          .error(head.span(), "circular groups: " + head.functor() + " triggers itself")
          .drawing(draw(cycle))
          .hint("the step would never end; put a member other than none between the groups");
    }
  }

  /** A group token and an implied {@code none} need no mark, so the data cannot end their chain. */
  private static boolean fireWithoutData(Rule rule) {
    return rule.connector() == Connector.GROUP
        || (rule.connector() == Connector.MEMBER && rule.head().signature().equals(BuiltIns.NONE));
  }

  private static List<String> draw(List<Rule> cycle) {
    List<String> lines = new ArrayList<>();
    for (Rule rule : cycle.subList(0, Math.min(cycle.size(), LONGEST_DRAWING))) {
      String arrow = lines.isEmpty() ? "+-> " : "|   ";
      lines.add(arrow + "line " + rule.head().span().line() + ": " + rule);
      lines.add("|     | needs");
    }
    if (cycle.size() > LONGEST_DRAWING) {
      lines.add("|   " + (cycle.size() - LONGEST_DRAWING) + " more rules");
    }
    lines.add("+-----+");
    return lines;
  }
}
