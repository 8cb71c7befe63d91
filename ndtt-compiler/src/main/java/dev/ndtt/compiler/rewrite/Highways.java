package dev.ndtt.compiler.rewrite;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Condition;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Limits;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.ast.Term;
import dev.ndtt.compiler.ast.Term.Variable;
import dev.ndtt.compiler.ast.Unifier;
import dev.ndtt.compiler.check.Declarations;
import dev.ndtt.compiler.check.Parameters;
import dev.ndtt.compiler.check.RuleGraph;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Adds the rules that let a rule read straight through a {@code :=} rule, to its conditions. */
final class Highways {
  private static final String HINT =
      "each condition is unfolded through every := rule for it; write :- for := in some of them";

  private final Diagnostics diagnostics;
  private final Map<Signature, List<Rule>> highways = new HashMap<>();
  private final Map<String, List<Rule>> addedFor = new HashMap<>();
  private long count;

  private Highways(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /**
   * Returns the added rules. Those with no rows are left out: they prove and launch only what their
   * written rule does.
   */
  static List<Rule> unfold(List<Rule> written, Declarations declarations, Diagnostics diagnostics) {
    Highways unfolding = new Highways(diagnostics);
    unfolding.count = written.stream().filter(rule -> !rule.body().isEmpty()).count();
    List<Rule> first =
        written.stream().filter(rule -> rule.connector() == Connector.HIGHWAY).toList();
    for (Rule rule : new RuleGraph(first, Rule::positiveConditions).inDependencyOrder()) {
      List<Rule> added = unfolding.unfold(rule);
      List<Rule> ofRelation =
          unfolding.highways.computeIfAbsent(rule.head().signature(), unused -> new ArrayList<>());
      ofRelation.add(rule);
      ofRelation.addAll(added);
    }
    List<Rule> all = new ArrayList<>();
    for (Rule rule : written) {
      if (!rule.body().isEmpty()
          && rule.connector().makesFacts()
          && !rule.makesEntity()
          && Parameters.of(rule, declarations).hasRows()) {
        all.addAll(unfolding.unfold(rule));
      }
    }
    return all;
  }

  private List<Rule> unfold(Rule rule) {
    return addedFor.computeIfAbsent(rule.number(), unused -> addAll(rule));
  }

  private List<Rule> addAll(Rule rule) {
    List<Rule> added = new ArrayList<>();
    for (int index = 0; index < rule.body().size(); index++) {
      if (rule.body().get(index) instanceof Condition.Holds holds) {
        for (Rule highway : highways.getOrDefault(holds.atom().signature(), List.of())) {
          if (diagnostics.hasErrors()) {
            return List.of();
          }
          if (Unifier.overlap(holds.atom(), highway.head())) {
            added.add(withinLimits(splice(rule, index, holds.atom(), highway), holds.atom()));
          }
        }
      }
    }
    return added;
  }

  private Rule withinLimits(Rule added, Atom unfolded) {
    String start = "unfolding the highways of " + unfolded.functor() + " here makes ";
    if (++count > Limits.RULES) {
      diagnostics
          .error(
              unfolded.span(), start + "more than " + Limits.RULES + " rules, which is the limit")
          .hint(HINT);
    } else if (added.body().size() > Limits.CONDITIONS) {
      diagnostics
          .error(
              unfolded.span(),
              start
                  + "a rule of more than "
                  + Limits.CONDITIONS
                  + " conditions, which is the limit")
          .hint(HINT);
    }
    return added;
  }

  /** Returns hw(R,P,Q): the rule, reading nothing, with the highway's body put in at one index. */
  private static Rule splice(Rule rule, int index, Atom atom, Rule highway) {
    UnaryOperator<Term> apart = renaming(rule, highway);
    Unifier unifier = Unifier.of(atom, highway.head().map(apart)).orElseThrow();
    List<Condition> body = new ArrayList<>();
    for (int i = 0; i < rule.body().size(); i++) {
      if (i != index || rule.position(i) == 0) {
        body.add(unread(rule.body().get(i)));
      }
      if (i == index) {
        highway.body().forEach(condition -> body.add(unnamed(condition).map(apart)));
      }
    }
    body.replaceAll(condition -> condition.map(unifier::apply));
    String number =
        "hw(" + rule.number() + "," + rule.position(index) + "," + highway.number() + ")";
    Atom head = rule.head().map(unifier::apply);
    return new Rule(number, rule.connector(), head, List.copyOf(body), Rule.Names.DEFAULTS);
  }

  private static Condition unread(Condition condition) {
    return condition instanceof Condition.Holds holds
        ? new Condition.Holds(holds.atom(), Atom.zero(holds.span()))
        : condition;
  }

  private static Condition unnamed(Condition condition) {
    return condition instanceof Condition.Holds holds
            && holds.matrix() != null
            && !holds.matrix().isZero()
        ? new Condition.Holds(holds.atom(), null)
        : condition;
  }

  /** Renames the highway's variables that the rule uses too, by numbering them: U becomes U2. */
  private static UnaryOperator<Term> renaming(Rule rule, Rule highway) {
    Set<String> inRule = new HashSet<>(rule.variables().map(Variable::name).toList());
    Set<String> taken = new HashSet<>(inRule);
    highway.variables().forEach(variable -> taken.add(variable.name()));
    Map<String, String> renamed = new HashMap<>();
    return term ->
        term instanceof Variable variable && inRule.contains(variable.name())
            ? new Variable(
                renamed.computeIfAbsent(variable.name(), name -> fresh(name, taken)), term.span())
            : term;
  }

  private static String fresh(String name, Set<String> taken) {
    int suffix = 2;
    while (!taken.add(name + suffix)) {
      suffix++;
    }
    return name + suffix;
  }
}
