package dev.ndtt.infer;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.sample.Continuation;
import dev.ndtt.internal.sample.Continuation.Limits;
import dev.ndtt.internal.sample.Origin;
import dev.ndtt.internal.score.Crew;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.LogWarnings;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Draws sequences exactly from a model, with their groups' choices and their new entities. Say
 * where they end with {@link #withEvents} or {@link #until}; with both, the earlier holds. It is
 * immutable, and may be shared by threads. Faults are thrown as {@link NdttException}.
 */
public final class Sampler {
  private final Model model;
  private final Engine engine;
  private final Scoring scoring;
  private final long events;
  private final double until;

  private Sampler(Model model, Scoring scoring, long events, double until) {
    this.model = model;
    this.engine = Internals.engine(model);
    this.scoring = scoring;
    this.events = events;
    this.until = until;
  }

  /** Returns a sampler with the seed 0. */
  public static Sampler of(Model model) {
    return of(model, Scoring.DEFAULT);
  }

  /**
   * Returns a sampler that takes from a scoring its seed, its threads and how ties are read. A time
   * given to {@link Scoring#from} is where drawing starts: a history is cut there.
   */
  public static Sampler of(Model model, Scoring scoring) {
    return new Sampler(model, scoring, Long.MAX_VALUE, Double.POSITIVE_INFINITY);
  }

  /** Ends each sample at so many drawn events, or earlier if no more can occur. */
  public Sampler withEvents(int count) {
    return new Sampler(model, scoring, checked(count, "events"), until);
  }

  /** Ends each sample at a time. */
  public Sampler until(double time) {
    if (!Double.isFinite(time)) {
      throw new IllegalArgumentException("the end of a sample must be finite, not " + time);
    }
    return new Sampler(model, scoring, events, time);
  }

  /** Draws whole sequences, named 1, 2 and so on, whose times are spelt as in training. */
  public EventLog sample(int sequences) {
    double from = Internals.reading(scoring).from();
    return sample(Origin.at(Double.isFinite(from) ? from : 0), sequences);
  }

  /**
   * Draws futures of a live state, which stays as it is. They start at its time, with no history.
   */
  public EventLog sample(State from, int sequences) {
    if (!from.track().engine().weights().equals(engine.weights())) {
      throw new IllegalArgumentException("the state belongs to another model");
    }
    return sample(Origin.of(from.track()), sequences);
  }

  /**
   * Draws so many continuations of each sequence of a log. Those of {@code a} are named {@code
   * a-1}, {@code a-2} and so on, and start with its history.
   *
   * <p>A history ends at its {@code eos} row, or else at its last modelled event. The exogenous
   * rows after that happen when their time comes, and the events that are drawn answer to them.
   */
  public EventLog sample(EventLog histories, int each) {
    checked(each, "sequences");
    List<Sequence> given = histories.sequences();
    LogWarnings.ofStrayEvents(engine, given);
    List<Sequence> samples = new ArrayList<>();
    try (Crew crew = new Crew(engine, engine.cpu(), scoring.threads())) {
      // A history's state may be large, so only a few for each thread are held at once.
      for (int first = 0, round = 8 * scoring.threads(); first < given.size(); first += round) {
        List<Sequence> some = given.subList(first, Math.min(given.size(), first + round));
        Origin[] origins = new Origin[some.size()];
        crew.run(
            origins.length,
            (worker, i) ->
                origins[i] = Origin.after(engine, some.get(i), Internals.reading(scoring), worker));
        samples.addAll(draw(crew, List.of(origins), each, histories::formatTime));
      }
    }
    return EventLog.of(samples, histories.format());
  }

  private EventLog sample(Origin origin, int sequences) {
    checked(sequences, "sequences");
    LogFormat format = LogFormat.fromMetadata(model.notes());
    try (Crew crew = new Crew(engine, engine.cpu(), scoring.threads())) {
      DoubleFunction<String> spelling = EventLog.of(List.of(), format)::formatTime;
      return EventLog.of(draw(crew, List.of(origin), sequences, spelling), format);
    }
  }

  private List<Sequence> draw(
      Crew crew, List<Origin> origins, int each, DoubleFunction<String> spelling) {
    if (events == Long.MAX_VALUE && Double.isInfinite(until)) {
      throw new IllegalStateException("say where the samples end, with withEvents or until");
    }
    origins.forEach(origin -> requireBeforeEnd(origin.history(), spelling));
    Limits limits = new Limits(events, until, Internals.reading(scoring).tiesTogether());
    Sequence[] samples = new Sequence[Math.multiplyExact(origins.size(), each)];
    crew.run(
        samples.length,
        (worker, i) -> {
          Origin origin = origins.get(i / each);
          String prefix = origin.rows().name().isEmpty() ? "" : origin.rows().name() + "-";
          String name = prefix + (i % each + 1);
          long seed = Seeds.mix(scoring.seed(), name);
          samples[i] = new Continuation(engine, origin, limits, name, worker, seed).draw();
        });
    engine.warnOfInitialValues();
    return List.of(samples);
  }

  private void requireBeforeEnd(Sequence history, DoubleFunction<String> spelling) {
    if (history.end() > until) {
      throw new NdttException(
          "the samples are to end at %s, but %s at %s; give a later end, or an earlier --from"
              .formatted(
                  spelling.apply(until),
                  history.name().isEmpty()
                      ? "they start"
                      : "the history of sequence " + history.name() + " ends",
                  spelling.apply(history.end())));
    }
  }

  private static int checked(int count, String what) {
    if (count < 1) {
      throw new IllegalArgumentException("the number of " + what + " must be at least 1");
    }
    return count;
  }
}
