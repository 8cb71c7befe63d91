package dev.ndtt.internal.sample;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.live.Selection;
import dev.ndtt.internal.live.Track;
import dev.ndtt.internal.record.Step;
import dev.ndtt.internal.sample.Thinning.Drawn;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Worker;
import dev.ndtt.internal.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws one sequence from an origin on. */
public final class Continuation {
  private static final Atom EOS = Atom.of("eos");
  private static final int MOST_STEPS = 10_000_000;

  /** Ticks may make an event possible again, so they get this long to do it. */
  private static final int MOST_IDLE_TICKS = 100_000;

  private final Origin origin;
  private final Limits limits;
  private final String name;
  private final Track track;
  private final Simulation simulation;
  private final Sequence.Builder rows;
  private final Step step;
  private int nextScheduled;
  private int idleTicks;
  private long events;

  /**
   * When a sample ends: at whichever comes first.
   *
   * @param events the modelled events to draw
   * @param until a time, or infinity
   * @param tiesTogether whether scheduled rows of one time form one step
   */
  public record Limits(long events, double until, boolean tiesTogether) {}

  public Continuation(
      Engine engine, Origin origin, Limits limits, String name, Worker worker, long seed) {
    this.origin = origin;
    this.limits = limits;
    this.name = name;
    track =
        origin.track().map(Track::fork).orElseGet(() -> new Track(engine, origin.rows().start()));
    simulation = new Simulation(track, worker, new SplittableRandom(seed).split());
    rows = Sequence.builder(name);
    step = new Step(label -> label < 0 ? "sample " + name : origin.rows().where(label));
  }

  /** Returns the history with all that is drawn after it. */
  public Sequence draw() {
    copyHistory();
    for (long steps = 0; events < limits.events() && advance(); steps++) {
      if (steps == MOST_STEPS && limits.events() == Long.MAX_VALUE) {
        throw new NdttException(
            "sample %s has %s by time %s; give an earlier end, or a number of events"
                .formatted(name, Words.count(MOST_STEPS, "step"), Words.number(track.time())));
      }
    }
    if (events < limits.events() && Double.isFinite(limits.until())) {
      rows.add(Math.max(limits.until(), track.time()), EOS);
    } else if (events < limits.events()) {
      track
          .engine()
          .warnOnce(
              "short sample", "warning: a sample ended early, because no more events could occur");
    }
    return rows.build().withHistoryUntil(origin.history().historyUntil());
  }

  private void copyHistory() {
    Sequence history = origin.history();
    List<Mark> startMarks = history.startMarks();
    if (origin.track().isEmpty()) {
      step.add(Step.INIT, List.of(), true, -1);
      simulation.take(history.start(), step, false);
      startMarks = step.marks(0);
    }
    rows.add(history.start(), Step.INIT, startMarks, false);
    for (int row = 0; row < history.size(); row++) {
      rows.add(history.time(row), history.event(row), history.marks(row), history.exogenous(row));
    }
  }

  /** Takes one more step, unless the sample is over. */
  private boolean advance() {
    step.clear();
    return track.isDiscrete() ? tick() : await();
  }

  private boolean await() {
    double scheduled = scheduledTime();
    Optional<Drawn> drawn =
        simulation.draw(Selection.ALL, true, Math.min(scheduled, limits.until()));
    if (drawn.isPresent()) {
      add(drawn.get());
      take(drawn.get().time());
      return true;
    }
    if (!isAnyScheduled() || scheduled > limits.until()) {
      return false;
    }
    do {
      addScheduled();
    } while (limits.tiesTogether() && scheduledTime() == scheduled);
    take(scheduled);
    return true;
  }

  private boolean tick() {
    double time = track.nextTick();
    if (!track.ticksBy(limits.until())) {
      return false;
    }
    while (isAnyScheduled()
        && track.tickAt(scheduledTime(), origin.rows().where(scheduledRow())) == time) {
      addScheduled();
    }
    Optional<Drawn> drawn = simulation.draw(Selection.ALL, true, time);
    drawn.ifPresent(this::add);
    idleTicks = step.size() > 0 || isAnyScheduled() ? 0 : idleTicks + 1;
    if (idleTicks > 0 && !mayWake()) {
      return false;
    }
    take(time);
    // Where all that happens is the choices of groups, a step that has some counts as an event.
    if (drawn.isEmpty()
        && IntStream.range(0, step.size()).anyMatch(i -> !step.marks(i).isEmpty())) {
      events++;
      idleTicks = 0;
    }
    return true;
  }

  private boolean mayWake() {
    int tick = track.program().relationOf(Step.TICK);
    return tick >= 0
        && track.program().is(tick, Trait.TRIGGER)
        && (Double.isFinite(limits.until()) || idleTicks < MOST_IDLE_TICKS);
  }

  private void add(Drawn drawn) {
    step.add(drawn.event(), List.of(), false, -1);
    events++;
  }

  private void take(double time) {
    simulation.take(time, step);
    for (int i = 0; i < step.size(); i++) {
      boolean bareTick =
          track.isDiscrete() && step.event(i).equals(Step.TICK) && step.marks(i).isEmpty();
      if (!bareTick) {
        rows.add(time, step.event(i), step.marks(i), step.exogenous(i));
      }
    }
  }

  private boolean isAnyScheduled() {
    return nextScheduled < origin.scheduled().size();
  }

  private int scheduledRow() {
    return origin.scheduled().get(nextScheduled);
  }

  private double scheduledTime() {
    return isAnyScheduled() ? origin.rows().time(scheduledRow()) : Double.POSITIVE_INFINITY;
  }

  private void addScheduled() {
    int row = scheduledRow();
    step.add(origin.rows().event(row), origin.rows().marks(row), origin.rows().exogenous(row), row);
    nextScheduled++;
  }
}
