package dev.ndtt.infer;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Walk.Task;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.live.Track;
import dev.ndtt.internal.score.Crew;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.LogWarnings;
import dev.ndtt.internal.score.Timeline;
import dev.ndtt.internal.score.Worker;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Predicts the events of a log, each from the steps before it, and what follows each sequence's
 * end. It is immutable, and may be shared by threads. Faults are thrown as {@link NdttException}.
 */
public final class Predictor {
  private static final int DEFAULT_TOP = 5;

  /** Sequences are predicted in rounds of about this many steps, which bounds what is held. */
  private static final int ROUND_STEPS = 50_000;

  private final Engine engine;
  private final Scoring scoring;
  private final Task task;

  private Predictor(Engine engine, Scoring scoring, Task task) {
    this.engine = engine;
    this.scoring = scoring;
    this.task = task;
  }

  /** Returns a predictor of the time and the five likeliest events, for every modelled event. */
  public static Predictor of(Model model) {
    return of(model, Scoring.DEFAULT);
  }

  /**
   * Returns a predictor that takes from a scoring how ties are read, its start, and its threads.
   */
  public static Predictor of(Model model, Scoring scoring) {
    return new Predictor(
        Internals.engine(model), scoring, new Task(DEFAULT_TOP, Given.NOTHING, true));
  }

  /** Lists so many of the likeliest events; 0 lists none. */
  public Predictor withTop(int count) {
    return with(new Task(Candidate.checkedCount(count), task.given(), task.times()));
  }

  /**
   * Keeps the candidates that match a pattern, as {@link AtomPattern#parse} reads it, in which
   * {@code =} stands for the true event's argument: {@code watch(=,_)} asks for the show, given the
   * viewer. {@code =} alone keeps those with the true event's functor.
   *
   * @throws NdttException if the pattern is malformed, or fits no relation of the program
   */
  public Predictor withGiven(String pattern) {
    Given given = Given.parse(pattern);
    given.pattern().checked(engine.program());
    return with(new Task(task.count(), given, task.times()));
  }

  /** Leaves out {@link Prediction#nextTime()}, and the work of integrating past each event. */
  public Predictor withoutTimes() {
    return with(new Task(task.count(), task.given(), false));
  }

  /** Returns a prediction for each scored event, sequence by sequence. */
  public List<Prediction> predict(EventLog log) {
    List<Prediction> predictions = new ArrayList<>();
    predict(log, predictions::add);
    return List.copyOf(predictions);
  }

  /** Passes on the predictions in order, on the caller's thread, without holding them all. */
  public void predict(EventLog log, Consumer<Prediction> out) {
    List<Sequence> sequences = log.sequences();
    LogWarnings.ofStrayEvents(engine, sequences);
    try (Crew crew = new Crew(engine, engine.cpu(), scoring.threads())) {
      int first = 0;
      long steps = 0;
      for (int i = 0; i < sequences.size(); i++) {
        steps += Timeline.steps(sequences.get(i), engine.program().schema().discrete());
        if (i == sequences.size() - 1
            || (steps >= ROUND_STEPS && i + 1 - first >= scoring.threads())) {
          predictRound(crew, sequences.subList(first, i + 1), out);
          first = i + 1;
          steps = 0;
        }
      }
    }
    engine.warnOfInitialValues();
  }

  /**
   * Returns a forecast for each sequence, from its end.
   *
   * @throws NdttException if the given pattern has {@code =}, since there is no true event
   */
  public List<Forecast> next(EventLog log) {
    if (task.given().needsTruth()) {
      throw new NdttException(
          "= stands for a part of the true event, and a forecast has none; write a constant or _");
    }
    List<Sequence> sequences = log.sequences();
    LogWarnings.ofStrayEvents(engine, sequences);
    Forecast[] forecasts = new Forecast[sequences.size()];
    try (Crew crew = new Crew(engine, engine.cpu(), scoring.threads())) {
      crew.run(forecasts.length, (worker, i) -> forecasts[i] = next(sequences.get(i), worker));
    }
    engine.warnOfInitialValues();
    return List.of(forecasts);
  }

  private Forecast next(Sequence sequence, Worker worker) {
    Track track = Track.after(engine, sequence, Internals.reading(scoring), worker);
    return Forecast.of(sequence.name(), track, worker, task.count(), task.given().pattern());
  }

  private void predictRound(Crew crew, List<Sequence> round, Consumer<Prediction> out) {
    if (round.size() == 1) {
      // A crew runs a lone task on the caller's thread, so its predictions need not wait.
      crew.run(1, (worker, i) -> walk(round.get(0), worker, out));
      return;
    }
    List<List<Prediction>> parts = new ArrayList<>();
    round.forEach(sequence -> parts.add(new ArrayList<>()));
    crew.run(round.size(), (worker, i) -> walk(round.get(i), worker, parts.get(i)::add));
    parts.forEach(part -> part.forEach(out));
  }

  private void walk(Sequence sequence, Worker worker, Consumer<Prediction> out) {
    new Walk(engine, sequence, Internals.reading(scoring), task, worker).predict(out);
  }

  private Predictor with(Task other) {
    return new Predictor(engine, scoring, other);
  }
}
