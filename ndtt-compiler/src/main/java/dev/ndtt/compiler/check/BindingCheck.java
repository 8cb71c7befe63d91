package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Condition;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Declaration;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Term;
import dev.ndtt.compiler.ast.Term.Variable;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.internal.text.NearNames;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks that a positive condition or the trigger gives each variable of a rule its values. */
final class BindingCheck {
  private final Rule rule;
  private final Diagnostics diagnostics;
  private final Set<String> bound = new LinkedHashSet<>();
  private final Set<String> reported = new HashSet<>();

  private BindingCheck(Rule rule, Diagnostics diagnostics) {
    this.rule = rule;
    this.diagnostics = diagnostics;
    for (Condition condition : rule.body()) {
      if (condition instanceof Condition.Holds holds) {
        holds.atom().variables().forEach(variable -> bound.add(variable.name()));
      }
    }
  }

  /** Reports each unbound variable once, and tells whether all are bound. */
  static boolean run(Rule rule, Diagnostics diagnostics) {
    BindingCheck check = new BindingCheck(rule, diagnostics);
    if (rule.connector() != Connector.DOCK) {
      rule.head().variables().forEach(variable -> check.require(variable, "the head"));
    }
    rule.body().forEach(check::checkCondition);
    for (Atom name : rule.writtenNames()) {
      name.variables().forEach(variable -> check.require(variable, "a parameter's name"));
    }
    check.checkBeta();
    return check.reported.isEmpty();
  }

  /** A declaration has no instantiation to give a variable a value. */
  static void run(Declaration.Functor event, Diagnostics diagnostics) {
    Optional.ofNullable(event.tau())
        .flatMap(tau -> tau.variables().findFirst())
        .ifPresent(
            variable ->
                diagnostics
                    .error(variable.span(), "the name of a time scale cannot hold a variable")
                    .hint("all events named " + event.functor() + " share one time scale"));
  }

  private void checkCondition(Condition condition) {
    for (Term term : condition.terms()) {
      if (term instanceof Variable variable) {
        if (condition instanceof Condition.Test) {
          require(variable, "a test");
        } else if (!variable.isAnonymous()) {
          require(variable, "a negated condition");
        }
      }
    }
  }

  private void checkBeta() {
    Atom beta = rule.names().beta();
    if (beta == null) {
      return;
    }
    List<String> inHead = rule.head().variables().map(Variable::name).toList();
    for (Variable variable : beta.variables().toList()) {
      if (!inHead.contains(variable.name()) && reported.add(variable.name())) {
        diagnostics
            .error(
                variable.span(), "variable " + variable + " in the name of beta is not in the head")
            .hint("one beta pools all the instantiations of a head, so it cannot depend on them");
      }
    }
  }

  private void require(Variable variable, String place) {
    if (!bound.contains(variable.name()) && reported.add(variable.name())) {
      String problem =
          rule.body().isEmpty()
              ? "a fact cannot hold the variable " + variable
              : "variable " + variable + " in " + place + " is not bound by any condition";
      diagnostics.error(variable.span(), problem).hint(hint(variable));
    }
  }

  private String hint(Variable variable) {
    String name = variable.name();
    if (variable.isAnonymous()) {
      return "each _ is a new variable; name it, and use that name in a positive condition";
    }
    if (rule.body().isEmpty()) {
      return "a word that starts with a capital is a variable; for a constant, write \""
          + name
          + "\"";
    }
    List<String> named = bound.stream().filter(other -> !other.startsWith("_")).toList();
    Optional<String> near = NearNames.closest(name, named).filter(other -> name.length() > 2);
    if (near.isPresent()) {
      return "did you mean " + near.get() + "?";
    }
    String remedy = "add a condition that lists the values of " + name;
    if (occursIn(Condition.Test.class, name)) {
      return "a test (=, != or not_eq) only compares values: " + remedy;
    }
    if (occursIn(Condition.Lacks.class, name)) {
      boolean alone = rule.variables().filter(other -> other.name().equals(name)).count() == 1;
      return alone
          ? "write _ to say \"for no value\", or " + remedy
          : "a negated condition only rules values out: " + remedy;
    }
    return rule.connector() == Connector.LAUNCH ? remedy + ", or write * for a new entity" : remedy;
  }

  private boolean occursIn(Class<? extends Condition> kind, String name) {
    return rule.body().stream()
        .filter(kind::isInstance)
        .flatMap(condition -> condition.terms().stream())
        .anyMatch(term -> term instanceof Variable variable && variable.name().equals(name));
  }
}
