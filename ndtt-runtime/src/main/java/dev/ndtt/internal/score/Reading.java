package dev.ndtt.internal.score;

import dev.ndtt.data.Sequence;

/**
 * How rows become steps, and which of them are scored.
 *
 * @param from only what comes later is scored
 * @param fromFirst whether a sequence's first row, and those tied with it, are history only
 */
public record Reading(boolean tiesTogether, double from, boolean fromFirst) {
  /** Each row is a step, and all is scored. */
  public static final Reading WHOLE = new Reading(false, Double.NEGATIVE_INFINITY, false);

  /** Returns the time up to and including which a sequence is history only. */
  public double historyUntil(Sequence sequence) {
    double first = fromFirst && sequence.size() > 0 ? sequence.time(0) : Double.NEGATIVE_INFINITY;
    return Math.max(Math.max(from, first), sequence.historyUntil());
  }
}
