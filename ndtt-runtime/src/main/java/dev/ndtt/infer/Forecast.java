package dev.ndtt.infer;

import dev.ndtt.internal.live.Outlook;
import dev.ndtt.internal.live.Ranking;
import dev.ndtt.internal.live.Selection;
import dev.ndtt.internal.live.Survival;
import dev.ndtt.internal.live.Track;
import dev.ndtt.internal.score.Worker;
import java.util.List;
import java.util.Optional;

/**
 * What comes after the end of a sequence.
 *
 * @param sequence the sequence's name
 * @param from its end, up to which all is known
 * @param nextTime when the next event will come, unless none is possible
 * @param top the likeliest next events, best first, whenever they come
 */
public record Forecast(
    String sequence, double from, Optional<NextTime> nextTime, List<Candidate> top) {
  /** Copies the list. */
  public Forecast {
    top = List.copyOf(top);
  }

  static Forecast of(String sequence, Track track, Worker worker, int count, Selection among) {
    if (track.world().possibleEvents() == 0) {
      return new Forecast(sequence, track.time(), Optional.empty(), List.of());
    }
    NextTime time;
    List<Ranking.Ranked> top;
    if (track.isDiscrete()) {
      time = NextTime.exactly(track.nextTick());
      top = Ranking.top(count, Outlook.at(track, worker, track.nextTick(), among));
    } else {
      Survival survival = new Survival(track, worker, Selection.ALL);
      time = NextTime.of(survival);
      top = count == 0 ? List.of() : survival.top(count, track, worker, among);
    }
    return new Forecast(sequence, track.time(), Optional.of(time), Candidate.of(top));
  }
}
