package dev.ndtt.internal.record;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.record.Groups.Choice;
import dev.ndtt.internal.record.Groups.Head;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Pairs the marks that the data lists under an event with the groups that the event triggered. */
final class Marks {
  private static final int MOST_LISTED = 8;

  private Marks() {}

  /** What a group chose, and the marks that hang under that. */
  record Pick(Choice choice, Head member, List<Mark> marks) {}

  /**
   * Returns one pick for each choice, in order.
   *
   * @throws NdttException if they do not pair up in exactly one way
   */
  static List<Pick> match(
      List<Choice> choices, Atom event, List<Mark> marks, Supplier<String> where) {
    Map<Atom, List<Integer>> byGroup = new HashMap<>();
    for (int i = 0; i < choices.size(); i++) {
      byGroup.computeIfAbsent(choices.get(i).group().atom(), group -> new ArrayList<>()).add(i);
    }
    Mark[] taken = new Mark[choices.size()];
    for (Mark mark : marks) {
      List<Integer> tokens =
          byGroup.getOrDefault(mark.group(), List.of()).stream()
              .filter(i -> fits(choices.get(i).group(), mark.groupRule()))
              .toList();
      requireOneRule(
          tokens.stream().map(i -> choices.get(i).group()).toList(), "group_rule", where);
      int free =
          tokens.stream()
              .filter(i -> taken[i] == null)
              .findFirst()
              .orElseThrow(() -> untaken(mark, event, choices, where));
      taken[free] = mark;
    }
    List<Pick> picks = new ArrayList<>();
    for (int i = 0; i < taken.length; i++) {
      Choice choice = choices.get(i);
      Mark mark = taken[i] == null ? Mark.of(choice.group().atom(), Step.NONE) : taken[i];
      picks.add(new Pick(choice, member(choice, mark, taken[i] == null, where), mark.marks()));
    }
    return picks;
  }

  private static Head member(Choice choice, Mark mark, boolean implied, Supplier<String> where) {
    List<Head> members =
        choice.members().stream()
            .filter(member -> member.atom().equals(mark.event()) && fits(member, mark.rule()))
            .toList();
    requireOneRule(members, "rule", where);
    if (members.isEmpty()) {
      String fault =
          implied
              ? "no mark gives the choice of the group %s, and none is not a member"
                  .formatted(mark.group())
              : "%s%s is not a member of the group %s"
                  .formatted(
                      mark.event(),
                      mark.rule() == 0 ? "" : " by rule " + mark.rule(),
                      mark.group());
      throw new NdttException(
          where.get() + ": " + fault + "; its members are " + list(choice.members()));
    }
    return members.get(0);
  }

  private static boolean fits(Head head, int rule) {
    return rule == 0 || head.number().equals(Integer.toString(rule));
  }

  private static void requireOneRule(List<Head> heads, String field, Supplier<String> where) {
    List<String> rules = heads.stream().map(Head::number).distinct().toList();
    if (rules.size() > 1) {
      throw new NdttException(
          "%s: rules %s each give %s; say which in the mark, as \"%s\": %s"
              .formatted(
                  where.get(),
                  String.join(" and ", rules),
                  heads.get(0).atom(),
                  field,
                  rules.get(0)));
    }
  }

  private static NdttException untaken(
      Mark mark, Atom event, List<Choice> choices, Supplier<String> where) {
    return new NdttException(
        "%s: no group takes the mark %s of %s; %s"
            .formatted(
                where.get(),
                mark.event(),
                mark.group(),
                choices.isEmpty()
                    ? event + " triggers no group that has members"
                    : event + " triggers " + list(choices.stream().map(Choice::group).toList())));
  }

  private static String list(List<Head> heads) {
    return heads.stream()
            .limit(MOST_LISTED)
            .map(head -> head.atom().toString())
            .collect(Collectors.joining(", "))
        + (heads.size() > MOST_LISTED ? " and " + (heads.size() - MOST_LISTED) + " more" : "");
  }
}
