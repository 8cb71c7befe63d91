package dev.ndtt.data;

import java.util.List;

/**
 * The choice that an event group made.
 *
 * @param group the group that chose
 * @param event the member that occurred
 * @param groupRule the number of the rule that gave the group, or 0 if the data does not say
 * @param rule the number of the rule that gave the member, or 0 if the data does not say
 * @param marks the choices that the member led to
 */
public record Mark(Atom group, Atom event, int groupRule, int rule, List<Mark> marks) {
  /** Copies the list. */
  public Mark {
    if (groupRule < 0 || rule < 0) {
      throw new IllegalArgumentException("a rule's number cannot be negative");
    }
    marks = List.copyOf(marks);
  }

  /** Returns a choice that names no rule. */
  public static Mark of(Atom group, Atom event, Mark... marks) {
    return new Mark(group, event, 0, 0, List.of(marks));
  }
}
