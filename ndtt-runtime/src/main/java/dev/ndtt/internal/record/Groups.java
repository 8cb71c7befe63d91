package dev.ndtt.internal.record;

import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.record.Step.Token;
import dev.ndtt.internal.schema.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows a token through the rules that it triggers. Its updates go to {@link Launches}; its
 * groups trigger rules in turn, and so does the member that each of them chooses.
 */
final class Groups {
  private static final Comparator<Head> IN_ORDER =
      Comparator.comparingInt(Head::rule).thenComparing(head -> head.atom().toString());

  private final Moment moment;
  private final Launches launches;

  /**
   * A group token or a member: one head of one rule, with its instantiations and its trigger's
   * node.
   */
  record Head(int rule, String number, Atom atom, IntList instantiations, int trigger) {}

  /** A group token that has members. */
  record Choice(Head group, List<Head> members) {}

  Groups(Moment moment, Launches launches) {
    this.moment = moment;
    this.launches = launches;
  }

  void trigger(Step step, Token token, @Nullable Outputs outputs) {
    List<Head> groups = groupsOf(token);
    if (!groups.isEmpty() || !token.marks.isEmpty()) {
      choose(groups, token.event, token.marks, step, token, outputs);
    }
  }

  /** Follows the choices drawn so far, and asks for the scores of those that they lead to. */
  void rehearse(Token token, Draws draws, Draws.Round round) {
    rehearse(groupsOf(token), draws, round);
  }

  private void rehearse(List<Head> groups, Draws draws, Draws.Round round) {
    List<Choice> choices = new ArrayList<>();
    groups.forEach(group -> open(group, choices));
    draws.visit(
        choices, round, this::score, (member, under) -> rehearse(trigger(member), under, round));
  }

  private List<Head> groupsOf(Token token) {
    if (token.relation < 0) {
      return List.of();
    }
    int node = Memo.ZERO;
    if (fire(token.relation, token.arguments) && token.row >= 0) {
      node = moment.embedding(token.relation, token.row, token.factArguments);
    }
    return dispatch(node);
  }

  /** Makes the choices that hang under one event. */
  private void choose(
      List<Head> groups,
      Atom event,
      List<Mark> marks,
      Step step,
      Token token,
      @Nullable Outputs outputs) {
    List<Choice> choices = new ArrayList<>();
    groups.forEach(group -> open(group, choices));
    for (Marks.Pick pick : Marks.match(choices, event, marks, () -> step.where(token))) {
      if (outputs != null) {
        outputs.choice(token.label, score(pick.member()), normaliser(pick.choice().members()));
      }
      choose(trigger(pick.member()), pick.member().atom(), pick.marks(), step, token, outputs);
    }
  }

  /** Adds the choices of a group token and of the groups that it triggers. */
  private void open(Head group, List<Choice> choices) {
    List<Head> heads = trigger(group);
    List<Head> members = heads.stream().filter(this::isMember).toList();
    if (!members.isEmpty()) {
      choices.add(new Choice(group, members));
    }
    heads.stream().filter(head -> !isMember(head)).forEach(head -> open(head, choices));
  }

  private boolean isMember(Head head) {
    return moment.wiring(head.rule()).rule.kind() == Rule.Kind.MEMBER;
  }

  private List<Head> trigger(Head head) {
    Wiring wiring = moment.wiring(head.rule());
    wiring.head(head.instantiations(), 1, -1, moment.arguments);
    int node = Memo.ZERO;
    if (fire(wiring.rule.head().relation(), moment.arguments)) {
      push(head, false);
      node = moment.graph.embed(Kind.COMBINE, wiring.rule.dimension(), false, moment.stack, 0);
    }
    return dispatch(node);
  }

  /** Lists what a token triggers, and returns whether any of it reads the token's embedding. */
  private boolean fire(int relation, int[] arguments) {
    IntList found = moment.found;
    moment.world.database().joins().fire(relation, arguments, moment);
    for (int at = 0; at < found.size(); at = moment.endOfRule(found, at, found.size())) {
      if (moment.wiring(found.get(at)).rule.trigger() != null) {
        return true;
      }
    }
    return false;
  }

  /**
   * Hands the listed updates on, and returns the other heads, in an order that history cannot sway.
   */
  private List<Head> dispatch(int trigger) {
    IntList found = moment.found;
    List<Head> heads = null;
    for (int at = 0, end; at < found.size(); at = end) {
      end = moment.endOfRule(found, at, found.size());
      Rule.Kind kind = moment.wiring(found.get(at)).rule.kind();
      if (kind == Rule.Kind.LAUNCH || kind == Rule.Kind.DOCK) {
        launches.add(found, at, end, trigger);
      } else {
        heads = heads == null ? new ArrayList<>() : heads;
        addHeads(at, end, trigger, heads);
      }
    }
    found.clear();
    if (heads == null) {
      return List.of();
    }
    heads.sort(IN_ORDER);
    return heads;
  }

  private void addHeads(int from, int to, int trigger, List<Head> heads) {
    int rule = moment.found.get(from);
    Wiring wiring = moment.wiring(rule);
    Map<Atom, IntList> byHead = new LinkedHashMap<>();
    for (int at = from; at < to; at += wiring.stride) {
      wiring.head(moment.found, at + 1, -1, moment.arguments);
      Atom atom = moment.world.atom(wiring.rule.head().relation(), moment.arguments);
      byHead
          .computeIfAbsent(atom, first -> new IntList())
          .addAll(moment.found.array(), at, at + wiring.stride);
    }
    byHead.forEach(
        (atom, own) -> heads.add(new Head(rule, wiring.rule.number(), atom, own, trigger)));
  }

  private int score(Head member) {
    moment.stack.add(1);
    push(member, true);
    return moment.graph.scores(Kind.SCORES, 0, moment.stack, 0);
  }

  private int normaliser(List<Head> members) {
    moment.stack.add(1);
    moment.stack.add(1);
    moment.stack.add(members.size());
    members.forEach(member -> push(member, true));
    return moment.graph.choose(moment.stack, 0);
  }

  private void push(Head head, boolean score) {
    moment.pushSum(
        -1, head.instantiations(), 0, head.instantiations().size(), head.trigger(), score);
  }
}
