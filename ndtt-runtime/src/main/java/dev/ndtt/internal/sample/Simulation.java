package dev.ndtt.internal.sample;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.ground.Symbols;
import dev.ndtt.internal.live.Outlook;
import dev.ndtt.internal.live.Selection;
import dev.ndtt.internal.live.Track;
import dev.ndtt.internal.record.Step;
import dev.ndtt.internal.sample.Thinning.Drawn;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.score.Worker;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Moves a track on by chance. */
final class Simulation {
  private final Track track;
  private final Worker worker;
  private final SplittableRandom random;
  private final Thinning thinning;
  private final boolean hasGroups;
  private int lastName;

  Simulation(Track track, Worker worker, SplittableRandom random) {
    this.track = track;
    this.worker = worker;
    this.random = random;
    this.thinning = new Thinning(Thinning.provedBound(), random);
    this.hasGroups =
        track.program().schema().rules().stream().anyMatch(rule -> rule.kind() == Rule.Kind.MEMBER);
  }

  /**
   * Draws the next event that a selection matches, or else the next that it does not, as if no
   * other could come. In discrete time that is the event of the next step, whatever the horizon.
   */
  Optional<Drawn> draw(Selection selection, boolean matching, double horizon) {
    Optional<Drawn> drawn;
    if (track.isDiscrete()) {
      Outlook outlook = new Outlook(track, worker, track.nextTick(), 1, selection, matching);
      drawn =
          outlook.isEmpty()
              ? Optional.empty()
              : Optional.of(
                  new Drawn(track.nextTick(), outlook.run(new double[1]).draw(0, random)));
    } else {
      Outlook outlook =
          new Outlook(track, worker, track.time(), Thinning.POINTS, selection, matching);
      drawn = thinning.next(track, outlook, horizon);
    }
    return drawn.map(next -> new Drawn(next.time(), withNames(next.event())));
  }

  /** Takes a step after {@code init}. It gains its tick, and each of its events its marks. */
  void take(double time, Step step) {
    boolean lacksTick = track.isDiscrete();
    for (int i = 0; i < step.size(); i++) {
      lacksTick &= !step.event(i).equals(Step.TICK);
    }
    if (lacksTick) {
      step.add(Step.TICK, List.of(), false, -1);
    }
    take(time, step, track.isDiscrete());
  }

  /** Takes a step, having drawn the marks of each event that has none. */
  void take(double time, Step step, boolean ticks) {
    if (hasGroups) {
      worker.stepper().drawMarks(track.world(), time, step, () -> track.run(worker), random);
    }
    track.take(worker, time, step, ticks);
  }

  private Atom withNames(Atom event) {
    if (!event.arguments().contains(Symbols.STAR)) {
      return event;
    }
    return new Atom(
        event.functor(),
        event.arguments().stream()
            .map(constant -> constant.equals(Symbols.STAR) ? newName() : constant)
            .toList());
  }

  private String newName() {
    do {
      lastName++;
    } while (track.world().symbols().find("new" + lastName) >= 0);
    return "new" + lastName;
  }
}
