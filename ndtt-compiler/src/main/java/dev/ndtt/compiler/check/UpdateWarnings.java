package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.check.Usage.Use;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Warns of triggers that will never fire, and of docks that will never remove anything. */
record UpdateWarnings(Usage usage, Declarations declarations, Diagnostics diagnostics) {

  void run(List<Rule> rules) {
    Set<Signature> triggers = new HashSet<>();
    Set<Signature> docked = new HashSet<>();
    for (Rule rule : rules) {
      rule.trigger()
          .filter(trigger -> triggers.add(trigger.signature()))
          .ifPresent(trigger -> checkTrigger(rule, trigger));
      if (rule.connector() == Connector.DOCK && docked.add(rule.head().signature())) {
        checkDock(rule.head());
      }
    }
  }

  private void checkTrigger(Rule rule, Atom trigger) {
    Signature relation = trigger.signature();
    if (relation.equals(BuiltIns.EOS)) {
      diagnostics
          .warning(trigger.span(), "eos triggers nothing, so this rule never fires")
          .hint("eos only marks the end of a sequence");
    } else if (declarations.isGroup(trigger.functor())) {
      checkGroup(trigger);
    } else if (rule.connector() == Connector.MEMBER || usage.is(relation, Use.MEMBER)) {
      return;
    } else if (declarations.isEvent(trigger.functor())) {
      checkEvent(trigger);
    } else if (usage.hasFacts(relation)) {
      checkFact(trigger);
    } else {
      checkSpelling(trigger);
    }
  }

  private void checkGroup(Atom trigger) {
    Signature relation = trigger.signature();
    if (!usage.is(relation, Use.GROUP)) {
      diagnostics
          .warning(
              trigger.span(),
              "nothing triggers the group " + relation + ", so this rule never fires")
          .hint(
              suggest(relation, Use.GROUP).orElse("add a rule such as " + trigger + " <<- EVENT."));
    }
  }

  private void checkEvent(Atom trigger) {
    Signature relation = trigger.signature();
    if (!usage.hasFacts(relation)) {
      List<Signature> others =
          usage.relationsOf(trigger.functor()).stream().filter(usage::hasFacts).toList();
      diagnostics
          .warning(
              trigger.span(), "nothing can prove " + relation + ", so this event is never possible")
          .hint(
              Usage.suggest(relation, others)
                  .orElse("say when it can happen, with a rule " + trigger + " :- CONDITIONS."));
    }
  }

  /** An exogenous event is derived to give it an embedding; nothing else then reads that fact. */
  private void checkFact(Atom trigger) {
    Signature relation = trigger.signature();
    if (declarations.declaredDimension(trigger.functor()) == 0
        || usage.is(relation, Use.CONDITION)
        || usage.is(relation, Use.LAUNCHED)) {
      diagnostics
          .warning(
              trigger.span(),
              "the trigger "
                  + relation
                  + " is a fact, not an event: this rule fires only if the data lists it")
          .hint("if it is an event, declare it with :- event(" + trigger.functor() + ").")
          .hint("if it is a condition, put an event before it, or use :- for the rule");
    }
  }

  /**
   * Any word may be an exogenous event, so only one that is a slip away from another is suspect.
   */
  private void checkSpelling(Atom trigger) {
    Stream<String> declared = declarations.events().stream().map(event -> event.functor());
    Stream<String> known = Stream.concat(declared, declarations.groups().stream());
    if (trigger.arguments().isEmpty()) {
      known = Stream.concat(known, Stream.of(BuiltIns.INIT.functor()));
    }
    known
        .filter(other -> Slips.isSlip(trigger.functor(), other))
        .findFirst()
        .ifPresent(
            near ->
                diagnostics
                    .warning(
                        trigger.span(),
                        "the trigger "
                            + trigger.functor()
                            + " is not declared, and looks like a misspelling")
                    .hint("did you mean " + near + "?"));
  }

  private void checkDock(Atom head) {
    Signature relation = head.signature();
    if (!usage.is(relation, Use.LAUNCHED) && !usage.is(relation, Use.INPUT)) {
      diagnostics
          .warning(head.span(), "no rule launches " + relation + ", so there is nothing to dock")
          .hint(
              usage.hasFacts(relation)
                  ? "a dock removes a cell, not a proof; launch it with <- init to let it be docked"
                  : suggest(relation, Use.LAUNCHED)
                      .orElse("launch it with a <- rule, or remove this one"));
    }
  }

  private Optional<String> suggest(Signature wrong, Use use) {
    return Usage.suggest(
        wrong, usage.relations().stream().filter(relation -> usage.is(relation, use)).toList());
  }
}
