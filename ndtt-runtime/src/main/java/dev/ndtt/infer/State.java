package dev.ndtt.infer;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.live.Lookup;
import dev.ndtt.internal.live.Outlook;
import dev.ndtt.internal.live.Ranking;
import dev.ndtt.internal.live.Selection;
import dev.ndtt.internal.live.Survival;
import dev.ndtt.internal.live.Track;
import dev.ndtt.internal.live.TrackFile;
import dev.ndtt.internal.record.Step;
import dev.ndtt.internal.sample.Hitting;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Worker;
import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.Words;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * One sequence, live: it takes events as they come, and says what holds and what is likely. It
 * keeps facts and cells, and no history.
 *
 * <p>A state is for one thread at a time, even when it is only asked; any number of states may
 * share a model. A question about a later time is answered as if nothing happened until then, and
 * does not move the clock. Faults are thrown as {@link NdttException}, and leave the state as it
 * was; only a step that runs out of memory spoils it.
 */
public final class State {
  private static final String WHERE = "live state";
  private static final int DEFAULT_FUTURES = 1000;
  private static final int MOST_SILENT_TICKS = 10_000_000;

  private final Step step = new Step(label -> WHERE);
  private Track track;

  private State(Track track) {
    this.track = track;
  }

  /** Starts a sequence at time 0. */
  public static State start(Model model) {
    return start(model, 0);
  }

  /** Starts a sequence at a time. */
  public static State start(Model model, double time) {
    return start(model, time, List.of());
  }

  /** Starts a sequence at a time, with the choices of the groups that {@code init} triggers. */
  public static State start(Model model, double time, List<Mark> marks) {
    State state = new State(new Track(Internals.engine(model), finite(time)));
    state.step.add(Step.INIT, List.copyOf(marks), true, 0);
    state.track = state.work(worker -> state.take(state.track, worker, time, false));
    return state;
  }

  /** Returns the state at the end of a history, each of whose rows is a step. */
  public static State after(Model model, Sequence history) {
    return after(model, history, Scoring.DEFAULT);
  }

  /** Returns the state at the end of a history, whose ties are read as a scoring says. */
  public static State after(Model model, Sequence history, Scoring scoring) {
    Engine engine = Internals.engine(model);
    return new State(
        engine.withWorker(
            worker -> Track.after(engine, history, Internals.reading(scoring), worker)));
  }

  /** Reads a state that was saved with the same program, input facts and weights. */
  public static State restore(Model model, Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return restore(model, in, file.toString());
    } catch (IOException e) {
      throw IoFaults.reading(file.toString(), e);
    }
  }

  /** Reads a saved state to the end of a stream, which is left open; the name is for messages. */
  public static State restore(Model model, InputStream in, String name) {
    try {
      return new State(TrackFile.decode(Internals.engine(model), in.readAllBytes(), name));
    } catch (IOException e) {
      throw IoFaults.reading(name, e);
    }
  }

  /** Writes the state to a file. A failure leaves the previous file as it was. */
  public void save(Path file) {
    AtomicFile.write(file, TrackFile.encode(track));
  }

  /** Writes the state to a stream, and leaves it open. */
  public void save(OutputStream out) throws IOException {
    out.write(TrackFile.encode(track));
  }

  /** Returns a copy that goes its own way. */
  public State fork() {
    return new State(track.fork());
  }

  /** Returns the time up to which the state knows all that happened. */
  public double time() {
    return track.time();
  }

  /** Takes a step of one event, spelt as {@link Atom#parse} reads it. */
  public void observe(double time, String event) {
    observe(time, Atom.parse(event));
  }

  /** Takes a step of one event. */
  public void observe(double time, Atom event) {
    observe(time, List.of(Observation.of(event)));
  }

  /**
   * Takes a step of events that happen together. In discrete time, the steps that it skips hold
   * {@code none}, as they do in a log.
   *
   * @throws NdttException if the time is past, an event is not possible, or marks do not fit
   */
  public void observe(double time, List<Observation> events) {
    requireNotPast(time);
    events.forEach(event -> requireInnerEvent(event.event()));
    double when = track.isDiscrete() ? track.tickAt(time, WHERE) : time;
    if (track.isDiscrete() && when < track.nextTick()) {
      throw new NdttException(
          "%s: the step at time %s is already taken; give all the events of a step together"
              .formatted(WHERE, Words.number(when)));
    }
    track =
        work(
            worker -> {
              Track before = track.isDiscrete() ? ticked(worker, when - 1) : track;
              step.clear();
              events.forEach(one -> step.add(one.event(), one.marks(), one.exogenous(), 0));
              return take(before, worker, when, track.isDiscrete());
            });
  }

  /** Says that nothing happened up to and including a time. */
  public void advanceTo(double time) {
    requireNotPast(time);
    if (track.isDiscrete()) {
      track = work(worker -> ticked(worker, time));
    } else {
      track.idleUntil(time);
    }
  }

  /** Tells whether an atom is a fact. An event is possible while it is one. */
  public boolean holds(Atom atom) {
    return Lookup.holds(track.world(), atom);
  }

  /** Returns the facts that match, sorted by their text. */
  public List<Atom> facts(AtomPattern pattern) {
    return Lookup.facts(track.world(), selection(pattern));
  }

  /**
   * Returns a fact's embedding at a time.
   *
   * @throws NdttException if the atom is no fact; the message says why
   */
  public float[] embedding(Atom fact, double time) {
    requireNotPast(time);
    return work(worker -> Lookup.embedding(track, worker, fact, time));
  }

  /**
   * Returns an event's intensity at a time, or 0 if it is not possible. In discrete time that is
   * its weight in the next step, which only its share of the total turns into a probability.
   */
  public double intensity(Atom event, double time) {
    requireNotPast(time);
    return work(worker -> Lookup.intensity(track, worker, event, time)) / unit();
  }

  /** Returns the total intensity, at a time, of the possible events that match. */
  public double intensity(AtomPattern events, double time) {
    requireNotPast(time);
    Selection selection = selection(events);
    return work(worker -> Outlook.at(track, worker, time, selection).total(0)) / unit();
  }

  /** Returns the likeliest events, best first, given that the next one comes at a time. */
  public List<Candidate> top(int count, double time) {
    return top(count, time, AtomPattern.ANY);
  }

  /** Returns the likeliest events, given that the next one comes at a time and matches. */
  public List<Candidate> top(int count, double time, AtomPattern among) {
    Candidate.checkedCount(count);
    requireNotPast(time);
    Selection selection = selection(among);
    return Candidate.of(
        work(worker -> Ranking.top(count, Outlook.at(track, worker, time, selection))));
  }

  /** Returns when the next event will come, unless none is possible. */
  public Optional<NextTime> nextTime() {
    return work(worker -> Forecast.of("", track, worker, 0, Selection.ALL)).nextTime();
  }

  /** Returns the likeliest next events, best first, whenever they come. */
  public List<Candidate> nextEvents(int count) {
    return nextEvents(count, AtomPattern.ANY);
  }

  /** Returns the likeliest next events, whenever they come, given that the next one matches. */
  public List<Candidate> nextEvents(int count, AtomPattern among) {
    Candidate.checkedCount(count);
    Selection selection = selection(among);
    return work(worker -> Forecast.of("", track, worker, count, selection)).top();
  }

  /** Returns {@link #probability(AtomPattern, double, int, long)} for 1,000 futures and seed 0. */
  public Estimate probability(AtomPattern events, double deadline) {
    return probability(events, deadline, DEFAULT_FUTURES, 0);
  }

  /**
   * Returns the probability that a matching event occurs by a deadline, whatever else comes first.
   * A group's choice counts as an event. No exogenous event is assumed.
   *
   * @param futures how many to simulate, at least 2; the error falls with their square root
   */
  public Estimate probability(AtomPattern events, double deadline, int futures, long seed) {
    if (futures < 2) {
      throw new IllegalArgumentException("an error needs at least 2 futures, not " + futures);
    }
    requireNotPast(deadline);
    Selection selection = selection(events);
    if (!track.isDiscrete() && Lookup.matchesAllPossible(track.world(), selection)) {
      // No other event can come first, so there is nothing to simulate.
      double hazard = work(worker -> new Survival(track, worker, selection).integral(deadline));
      return new Estimate(-Math.expm1(-hazard), 0);
    }
    double[] estimates = new double[futures];
    for (int i = 0; i < futures; i++) {
      SplittableRandom random = new SplittableRandom(Seeds.mix(seed, i)).split();
      estimates[i] = work(worker -> Hitting.estimate(track, worker, selection, deadline, random));
    }
    double mean = Arrays.stream(estimates).sum() / futures;
    double squares = Arrays.stream(estimates).map(one -> (one - mean) * (one - mean)).sum();
    return new Estimate(mean, Math.sqrt(squares / (futures - 1) / futures));
  }

  Track track() {
    return track;
  }

  private Track take(Track taker, Worker worker, double time, boolean ticks) {
    taker.take(worker, time, step, ticks);
    return taker;
  }

  /** Returns the track after the silent steps up to a time. One may be refused, so it is a copy. */
  private Track ticked(Worker worker, double time) {
    if (time - track.time() > MOST_SILENT_TICKS) {
      throw new NdttException(
          "%s: more than %s of discrete time lie between %s and %s; is the start right?"
              .formatted(
                  WHERE,
                  Words.count(MOST_SILENT_TICKS, "step"),
                  Words.number(track.time()),
                  Words.number(time)));
    }
    Track later = track.ticksBy(time) ? track.fork() : track;
    while (later.ticksBy(time)) {
      step.clear();
      later.take(worker, later.nextTick(), step, true);
    }
    return later;
  }

  private <T> T work(Function<Worker, T> job) {
    T result = track.engine().withWorker(job);
    track.engine().warnOfInitialValues();
    return result;
  }

  private Selection selection(AtomPattern pattern) {
    return pattern.selection().checked(track.program());
  }

  private double unit() {
    return track.engine().timeUnit();
  }

  private void requireNotPast(double time) {
    if (finite(time) < track.time()) {
      throw new NdttException(
          "%s: time %s is past, since the state is at %s"
              .formatted(WHERE, Words.number(time), Words.number(track.time())));
    }
  }

  private static double finite(double time) {
    if (!Double.isFinite(time)) {
      throw new NdttException(WHERE + ": a time must be a finite number, not " + time);
    }
    return time;
  }

  private static void requireInnerEvent(Atom event) {
    if (event.arguments().isEmpty() && List.of("init", "bos", "eos").contains(event.functor())) {
      throw new NdttException(
          "%s: %s is not observed; start takes the place of init, and advanceTo that of eos"
              .formatted(WHERE, event));
    }
  }
}
