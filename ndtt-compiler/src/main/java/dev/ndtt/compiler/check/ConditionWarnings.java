package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.ast.Term;
import dev.ndtt.compiler.check.Usage.Use;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.text.NearNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Warns of conditions that nothing can prove. */
final class ConditionWarnings {
  private final Usage usage;
  private final Declarations declarations;
  private final Diagnostics diagnostics;
  private final List<Signature> withFacts;
  private final Set<String> reported = new HashSet<>();

  ConditionWarnings(Usage usage, Declarations declarations, Diagnostics diagnostics) {
    this.usage = usage;
    this.declarations = declarations;
    this.diagnostics = diagnostics;
    withFacts = usage.relations().stream().filter(usage::hasFacts).toList();
  }

  void run(List<Rule> rules) {
    for (Rule rule : rules) {
      rule.positiveConditions().forEach(atom -> check(atom, "this rule never applies"));
      rule.negatedConditions().forEach(atom -> check(atom, "its negation always holds"));
    }
    checkBaseCases(rules);
  }

  private void check(Atom atom, String effect) {
    Signature relation = atom.signature();
    if (!usage.hasFacts(relation)) {
      if (reported.add(relation.toString())) {
        diagnostics
            .warning(atom.span(), "nothing can prove " + relation + ", so " + effect)
            .hint(hint(atom));
      }
      return;
    }
    for (int index = 0; index < relation.arity(); index++) {
      Set<String> values = usage.writtenValues(relation, index);
      if (atom.arguments().get(index) instanceof Term.Constant constant
          && !usage.isOpen(relation, index)
          && !values.contains(constant.text())
          && reported.add(atom.toString())) {
        diagnostics
            .warning(constant.span(), "nothing can prove " + atom + ", so " + effect)
            .hint(
                NearNames.closest(constant.text(), values)
                    .map(near -> "did you mean " + Spelling.constant(near) + "?")
                    .orElse("no fact of " + relation + " has " + constant + " in this place"));
      }
    }
  }

  private String hint(Atom atom) {
    Signature relation = atom.signature();
    if (usage.is(relation, Use.TRIGGER)
        || usage.is(relation, Use.MEMBER)
        || relation.equals(BuiltIns.INIT)
        || declarations.isGroup(atom.functor())) {
      return "an event that happens does not become a fact; make it the trigger of a <- rule";
    }
    return Usage.suggest(relation, withFacts)
        .orElse("write its facts or rules, or take them from a file: :- input(" + relation + ").");
  }

  /** Finds relations whose every rule needs a fact of them already, such as a lone w <- e, w. */
  private void checkBaseCases(List<Rule> withBody) {
    List<Rule> rules = withBody.stream().filter(rule -> rule.connector().makesFacts()).toList();
    Set<Signature> provable = provable(rules);
    List<Rule> stuck =
        rules.stream().filter(rule -> !provable.contains(rule.head().signature())).toList();
    for (List<Rule> cycle : new RuleGraph(stuck, Rule::positiveConditions).cycles()) {
      Atom head = cycle.get(0).head();
      if (reported.add(head.signature().toString())) {
        diagnostics
            .warning(
                head.span(),
                "nothing can prove " + head.signature() + ": its rules need it to hold already")
            .hint("give it a first fact, or launch it with a rule that starts <- init");
      }
    }
  }

  /** A relation with no rule counts as provable here: it has had its own warning. */
  private Set<Signature> provable(List<Rule> rules) {
    Map<Signature, List<Integer>> waiting = new HashMap<>();
    int[] missing = new int[rules.size()];
    Deque<Signature> found = new ArrayDeque<>();
    for (int i = 0; i < rules.size(); i++) {
      for (Atom atom : rules.get(i).positiveConditions()) {
        waiting.computeIfAbsent(atom.signature(), unused -> new ArrayList<>()).add(i);
        missing[i]++;
      }
    }
    for (Signature relation : usage.relations()) {
      if (!usage.hasFacts(relation)
          || usage.is(relation, Use.INPUT)
          || usage.is(relation, Use.GIVEN)) {
        found.add(relation);
      }
    }
    Set<Signature> provable = new HashSet<>();
    while (!found.isEmpty()) {
      Signature relation = found.remove();
      if (provable.add(relation)) {
        for (int i : waiting.getOrDefault(relation, List.of())) {
          if (--missing[i] == 0) {
            found.add(rules.get(i).head().signature());
          }
        }
      }
    }
    return provable;
  }
}
