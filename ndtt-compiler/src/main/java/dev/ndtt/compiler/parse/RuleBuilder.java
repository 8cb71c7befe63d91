package dev.ndtt.compiler.parse;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Condition;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Limits;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.parse.NdttParser.BodyContext;
import dev.ndtt.compiler.parse.NdttParser.ConditionContext;
import dev.ndtt.compiler.parse.NdttParser.NameContext;
import dev.ndtt.compiler.parse.NdttParser.RuleOrFactContext;
import dev.ndtt.compiler.parse.NdttParser.TermContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds rules and facts from their parse trees.
 *
 * @param authorsDialect whether the file is a {@code .db} program for the paper's authors' code
 */
record RuleBuilder(boolean authorsDialect) {

  Rule build(RuleOrFactContext rule, int number) throws Mistake {
    Terms terms = new Terms();
    Connector connector = connector(rule);
    Atom head = connector == Connector.LAUNCH ? terms.launched(rule.head) : terms.atom(rule.head);
    BodyContext body = rule.body();
    List<Condition> conditions = new ArrayList<>();
    if (body != null && body.conditions() != null) {
      for (ConditionContext condition : body.conditions().condition()) {
        conditions.add(condition(condition, terms));
      }
    }
    if (conditions.size() > Limits.CONDITIONS) {
      throw new Mistake(
          head.span(),
          "this rule has "
              + conditions.size()
              + " conditions, and the limit is "
              + Limits.CONDITIONS,
          "move some of them into a rule of their own");
    }
    Rule.Names names =
        new Rule.Names(name(rule.beta, terms), body == null ? null : name(body.bias, terms), null);
    if (rule.full() != null) {
      List<TermContext> listed = rule.full().term();
      names =
          listed.size() > 1 || (authorsDialect && AuthorsNames.isOne(listed.get(0)))
              ? AuthorsNames.addTo(names, listed, terms)
              : new Rule.Names(names.beta(), names.bias(), terms.name(listed.get(0)));
    }
    return new Rule(Integer.toString(number), connector, head, List.copyOf(conditions), names);
  }

  private static Connector connector(RuleOrFactContext rule) throws Mistake {
    int type = rule.connector() == null ? NdttLexer.IF : rule.connector().getStart().getType();
    if (rule.NOT() != null && type != NdttLexer.UPDATE) {
      throw new Mistake(
          Spans.of(rule.NOT().getSymbol()),
          "only the head of a <- rule can be negated",
          "an atom is false unless it is proved or launched; !head <- event. docks a launched one");
    }
    return switch (type) {
      case NdttLexer.HIGHWAY -> Connector.HIGHWAY;
      case NdttLexer.UPDATE -> rule.NOT() == null ? Connector.LAUNCH : Connector.DOCK;
      case NdttLexer.GROUP -> Connector.GROUP;
      case NdttLexer.MEMBER -> Connector.MEMBER;
      default -> Connector.DEDUCE;
    };
  }

  /** A test or a negated condition has no columns, so a name on it is ignored. */
  private static Condition condition(ConditionContext condition, Terms terms) throws Mistake {
    if (condition.test != null) {
      return new Condition.Test(
          terms.term(condition.left),
          terms.term(condition.right),
          condition.test.getType() == NdttLexer.EQUAL,
          Spans.of(condition));
    }
    Atom atom = terms.atom(condition.left);
    return condition.NOT() == null
        ? new Condition.Holds(atom, name(condition.name(), terms))
        : new Condition.Lacks(atom, Spans.of(condition));
  }

  private static @Nullable Atom name(@Nullable NameContext name, Terms terms) throws Mistake {
    return name == null ? null : terms.name(name.term());
  }
}
