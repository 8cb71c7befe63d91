package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.compiler.diagnostic.Span;
import dev.ndtt.internal.text.NearNames;

/** Checks that a rule's head and trigger are of the kinds that its connector asks for. */
record RoleCheck(Declarations declarations, Diagnostics diagnostics) {

  void run(Rule rule) {
    checkHead(rule);
    if (!rule.connector().isDeductive()) {
      rule.trigger().ifPresentOrElse(trigger -> checkTrigger(rule, trigger), () -> noTrigger(rule));
    }
  }

  private void checkHead(Rule rule) {
    Atom head = rule.head();
    boolean group = declarations.isGroup(head.functor());
    if (rule.connector() == Connector.GROUP && !group) {
      notGroup(head, "the head of a <<- rule", "to update a fact, write <-");
    } else if (rule.connector() != Connector.GROUP && group) {
      diagnostics
          .error(head.span(), head.functor() + " is a group, so it can head only a <<- rule")
          .hint("a group is neither a fact nor a member: write " + head + " <<- EVENT.");
    } else {
      declarations
          .input(head.signature())
          .ifPresent(
              input ->
                  diagnostics
                      .error(
                          head.span(),
                          "the input " + head.signature() + " cannot head a rule or a fact")
                      .note(input.span(), "it is declared an input here")
                      .hint("its facts come from --facts alone; derive another relation from it"));
    }
  }

  private void checkTrigger(Rule rule, Atom trigger) {
    if (rule.connector() == Connector.MEMBER && !declarations.isGroup(trigger.functor())) {
      notGroup(trigger, "the trigger of a <-- rule", "to update a fact, write <-");
    }
  }

  private void noTrigger(Rule rule) {
    Span span = rule.body().isEmpty() ? rule.head().span() : rule.body().get(0).span();
    diagnostics
        .error(
            span,
            "the body of a " + rule.connector().symbol() + " rule must start with its trigger")
        .hint("put the event or group first, and tests and negated conditions after it");
  }

  private void notGroup(Atom atom, String place, String otherwise) {
    String functor = atom.functor();
    diagnostics
        .error(atom.span(), place + " must be a group, and " + functor + " is not declared as one")
        .hint(
            NearNames.closest(functor, declarations.groups())
                .map(near -> "did you mean " + near + "?")
                .orElse("declare it with :- eventgroup(" + functor + ", 8). or, " + otherwise));
  }
}
