package dev.ndtt.compiler.cli.report;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.score.Census;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The part of a log that a report examines: all of it, or the start of one that would take too
 * long. Predicting an event visits every possible event, so the more there are, the fewer are
 * predicted.
 */
final class Sample {
  private static final long MOST_EVENTS = 250_000;
  private static final long FEWEST_EVENTS = 300;
  private static final double MOST_VISITS = 3e8;

  private final Map<String, Sequence> sequences = new LinkedHashMap<>();
  private final EventLog log;
  private final Census census;
  private final long limit;

  Sample(EventLog whole, Reading reading, Census census, long limit) {
    this.census = census;
    this.limit = limit;
    long left = census.events() > limit ? limit : Long.MAX_VALUE;
    for (Sequence sequence : whole.sequences()) {
      int first = firstScoredRow(sequence, reading);
      boolean fits = sequence.size() - first <= left;
      if (left > 0) {
        sequences.put(
            sequence.name(),
            fits ? sequence : sequence.until(sequence.time(first + (int) left - 1)));
      }
      left -= sequence.size() - first;
    }
    log = EventLog.of(List.copyOf(sequences.values()), whole.format());
  }

  static Sample of(Model model, EventLog log, Scoring scoring) {
    Census census = Census.of(Internals.engine(model), Internals.reading(scoring), log.sequences());
    long affordable = (long) (MOST_VISITS / Math.max(1, census.meanPossible()));
    long limit = Math.max(FEWEST_EVENTS, Math.min(MOST_EVENTS, affordable));
    return new Sample(log, Internals.reading(scoring), census, limit);
  }

  /** Returns the first row that is not history only, or the sequence's size. */
  static int firstScoredRow(Sequence sequence, Reading reading) {
    double historyUntil = reading.historyUntil(sequence);
    int row = 0;
    while (row < sequence.size() && sequence.time(row) <= historyUntil) {
      row++;
    }
    return row;
  }

  EventLog log() {
    return log;
  }

  Sequence sequence(String name) {
    return Objects.requireNonNull(sequences.get(name));
  }

  /** Returns about how many events it scores. */
  long events() {
    return Math.min(limit, census.events());
  }

  long logEvents() {
    return census.events();
  }

  /** Returns the most events that were ever possible at once. */
  long mostPossible() {
    return census.mostPossible();
  }
}
