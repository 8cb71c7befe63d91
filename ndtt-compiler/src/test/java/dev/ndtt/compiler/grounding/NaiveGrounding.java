package dev.ndtt.compiler.grounding;

import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The least model from scratch, by the rules as written. It takes nothing from the plan. */
final class NaiveGrounding {
  private final Schema schema;
  private final List<Set<List<Integer>>> facts = new ArrayList<>();

  NaiveGrounding(Schema schema, List<Set<List<Integer>>> launched) {
    this.schema = schema;
    launched.forEach(atoms -> facts.add(new HashSet<>(atoms)));
    int[] levels = levels();
    for (int level = 0; level <= Arrays.stream(levels).max().orElse(0); level++) {
      boolean grew = true;
      while (grew) {
        grew = false;
        for (Rule rule : schema.rules()) {
          if (rule.kind() == Rule.Kind.DEDUCE && levels[rule.head().relation()] == level) {
            for (int[] binding : instantiations(rule, unbound(rule))) {
              grew |= facts(rule.head().relation()).add(ground(rule.head(), binding));
            }
          }
        }
      }
    }
  }

  Set<List<Integer>> facts(int relation) {
    return facts.get(relation);
  }

  /** Returns the instantiations of a rule whose head, or else whose trigger, is the given atom. */
  List<int[]> instantiations(Rule rule, int relation, List<Integer> atom) {
    Pattern given =
        rule.kind() == Rule.Kind.DEDUCE
            ? rule.head()
            : ((Condition.Holds) rule.body().get(0)).atom();
    int[] binding = given.relation() == relation ? match(given, atom, unbound(rule)) : null;
    return binding == null ? List.of() : instantiations(rule, binding);
  }

  private List<int[]> instantiations(Rule rule, int[] start) {
    List<int[]> bindings = List.of(start);
    int first = rule.kind() == Rule.Kind.DEDUCE ? 0 : 1;
    for (Condition condition : rule.body().subList(first, rule.body().size())) {
      if (condition instanceof Condition.Holds holds) {
        bindings = extend(bindings, holds.atom());
      }
    }
    if (rule.kind() == Rule.Kind.DOCK
        && bindings.stream().anyMatch(binding -> Arrays.stream(binding).anyMatch(v -> v < 0))) {
      bindings = extend(bindings, rule.head());
    }
    return bindings.stream()
        .filter(binding -> rule.body().stream().allMatch(each -> passes(each, binding)))
        .toList();
  }

  List<Integer> ground(Pattern atom, int[] binding) {
    return atom.arguments().stream().map(term -> value(term, binding)).toList();
  }

  private boolean passes(Condition condition, int[] binding) {
    if (condition instanceof Condition.Test test) {
      return (value(test.left(), binding) == value(test.right(), binding)) == test.equal();
    }
    return !(condition instanceof Condition.Lacks lacks)
        || extend(List.of(binding), lacks.atom()).isEmpty();
  }

  private List<int[]> extend(List<int[]> bindings, Pattern atom) {
    List<int[]> extended = new ArrayList<>();
    for (int[] binding : bindings) {
      for (List<Integer> fact : facts(atom.relation())) {
        int[] longer = match(atom, fact, binding);
        if (longer != null) {
          extended.add(longer);
        }
      }
    }
    return extended;
  }

  private int[] match(Pattern atom, List<Integer> fact, int[] binding) {
    int[] longer = binding.clone();
    for (int column = 0; column < fact.size(); column++) {
      Term term = atom.arguments().get(column);
      if (term instanceof Term.Variable variable && longer[variable.index()] < 0) {
        longer[variable.index()] = fact.get(column);
      } else if (!(term instanceof Term.Any) && value(term, longer) != fact.get(column)) {
        return null;
      }
    }
    return longer;
  }

  private int value(Term term, int[] binding) {
    return term instanceof Term.Variable variable
        ? binding[variable.index()]
        : schema.constants().indexOf(((Term.Constant) term).text());
  }

  private int[] levels() {
    int[] levels = new int[facts.size()];
    for (int round = 0; round < levels.length; round++) {
      for (Rule rule : schema.rules()) {
        int head = rule.head().relation();
        for (Condition condition :
            rule.kind() == Rule.Kind.DEDUCE ? rule.body() : List.<Condition>of()) {
          if (condition instanceof Condition.Holds holds) {
            levels[head] = Math.max(levels[head], levels[holds.atom().relation()]);
          } else if (condition instanceof Condition.Lacks lacks) {
            levels[head] = Math.max(levels[head], levels[lacks.atom().relation()] + 1);
          }
        }
      }
    }
    return levels;
  }

  private static int[] unbound(Rule rule) {
    int[] binding = new int[rule.variables().size()];
    Arrays.fill(binding, -1);
    return binding;
  }
}
