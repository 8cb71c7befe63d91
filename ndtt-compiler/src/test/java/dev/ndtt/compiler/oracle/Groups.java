package dev.ndtt.compiler.oracle;

import dev.ndtt.compiler.oracle.Layers.Output;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.schema.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The groups that the tokens of one step trigger, and the choices that they make. */
record Groups(Grounder grounder, Moment moment) {

  /** A group or a member, as one rule yields it. */
  record Yield(Rule rule, Atom head, double[] rows) {
    int number() {
      return Integer.parseInt(rule.number());
    }

    Token token() {
      return new Token(head, Arrays.copyOf(rows, rule.dimension()));
    }

    double score() {
      return rows[rule.dimension()];
    }
  }

  /** Returns the groups that a token triggers, directly or through other groups. */
  List<Yield> triggeredBy(Token token) {
    List<Yield> groups = new ArrayList<>();
    for (Yield group : yields(Rule.Kind.GROUP, token)) {
      groups.add(group);
      groups.addAll(triggeredBy(group.token()));
    }
    return groups;
  }

  List<Yield> members(Yield group) {
    return yields(Rule.Kind.MEMBER, group.token());
  }

  /** Adds an event and all that it leads to, and returns the log probability of each choice. */
  List<Double> follow(Token event, List<Mark> marks, List<Token> tokens) {
    tokens.add(event);
    List<Double> choices = new ArrayList<>();
    List<Mark> untaken = new ArrayList<>(marks);
    for (Yield group : triggeredBy(event)) {
      tokens.add(group.token());
      List<Yield> members = members(group);
      if (!members.isEmpty()) {
        Mark mark =
            untaken.stream()
                .filter(each -> names(each.group(), each.groupRule(), group))
                .findFirst()
                .orElse(Mark.of(group.head(), Row.NONE));
        untaken.remove(mark);
        List<Yield> named =
            members.stream().filter(each -> names(mark.event(), mark.rule(), each)).toList();
        if (named.size() != 1) {
          throw new AssertionError(mark + " names " + named.size() + " members");
        }
        double[] scores = members.stream().mapToDouble(Yield::score).toArray();
        choices.add(named.get(0).score() - Layers.logSumExp(scores));
        choices.addAll(follow(named.get(0).token(), mark.marks(), tokens));
      }
    }
    if (!untaken.isEmpty()) {
      throw new AssertionError("no group takes " + untaken);
    }
    return choices;
  }

  private static boolean names(Atom atom, int rule, Yield yield) {
    return atom.equals(yield.head()) && (rule == 0 || rule == yield.number());
  }

  private List<Yield> yields(Rule.Kind kind, Token token) {
    List<Yield> yields = new ArrayList<>();
    for (Rule rule : grounder.rules(kind)) {
      Map<Atom, List<Output>> byHead = new LinkedHashMap<>();
      for (Match match : moment.matches(rule, token.atom())) {
        byHead
            .computeIfAbsent(grounder.head(match, null), unused -> new ArrayList<>())
            .add(moment.apply(match, 1, token));
      }
      byHead.forEach((head, outputs) -> yields.add(new Yield(rule, head, Layers.pool(outputs))));
    }
    return yields;
  }
}
