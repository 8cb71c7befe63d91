package dev.ndtt.internal.sample;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.live.Track;
import dev.ndtt.internal.record.Step;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.internal.score.Worker;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where samples start. Any number of threads may draw from one origin.
 *
 * @param rows the history, and any rows after it
 * @param history the part of the rows that has happened
 * @param track the state after the history; empty if even the marks of {@code init} are to be drawn
 * @param scheduled the exogenous rows after the history, which happen when their time comes
 */
public record Origin(
    Sequence rows, Sequence history, Optional<Track> track, List<Integer> scheduled) {

  /** Returns the origin of whole sequences that start at a time. */
  public static Origin at(double start) {
    Sequence empty = startingAt(start);
    return new Origin(empty, empty, Optional.empty(), List.of());
  }

  /** Returns the origin of a track's futures, which have no rows for its past. */
  public static Origin of(Track track) {
    Sequence empty = startingAt(track.time());
    return new Origin(empty, empty, Optional.of(track), List.of());
  }

  /** Returns the origin of the continuations of some rows. */
  public static Origin after(Engine engine, Sequence rows, Reading reading, Worker worker) {
    Sequence history = rows.until(present(engine, rows, reading));
    boolean unstarted =
        history.size() == 0 && history.end() == rows.start() && rows.startMarks().isEmpty();
    return new Origin(
        rows,
        history,
        unstarted ? Optional.empty() : Optional.of(Track.after(engine, history, reading, worker)),
        IntStream.range(history.size(), rows.size())
            .filter(row -> !isModelled(engine, rows, row))
            .boxed()
            .toList());
  }

  /** History ends where the reading says, else at {@code eos}, else at its last modelled event. */
  private static double present(Engine engine, Sequence rows, Reading reading) {
    if (reading.fromFirst() || reading.from() > Double.NEGATIVE_INFINITY) {
      return reading.historyUntil(rows);
    }
    int last = rows.size() - 1;
    if (last < 0 || rows.end() > rows.time(last)) {
      return rows.end();
    }
    while (last >= 0 && !isModelled(engine, rows, last)) {
      last--;
    }
    return last < 0 ? rows.start() : rows.time(last);
  }

  private static boolean isModelled(Engine engine, Sequence rows, int row) {
    return Step.isModelled(engine.program(), rows.event(row), rows.exogenous(row));
  }

  private static Sequence startingAt(double time) {
    return Sequence.builder("").add(time, Step.INIT).build();
  }
}
