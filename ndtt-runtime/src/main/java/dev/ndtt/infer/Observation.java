package dev.ndtt.infer;

import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import java.util.List;
import java.util.Objects;

/**
 * An event of a step, as a row of a log gives it.
 *
 * @param event the event
 * @param marks the choices of the groups that it triggered
 * @param exogenous whether it only triggers rules, and need not be possible even if it is declared
 */
public record Observation(Atom event, List<Mark> marks, boolean exogenous) {
  /** Copies the list. */
  public Observation {
    Objects.requireNonNull(event);
    marks = List.copyOf(marks);
  }

  /** Returns an event that is not marked exogenous. */
  public static Observation of(Atom event, Mark... marks) {
    return new Observation(event, List.of(marks), false);
  }
}
