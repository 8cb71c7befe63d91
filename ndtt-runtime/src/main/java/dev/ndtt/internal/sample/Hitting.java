package dev.ndtt.internal.sample;

import dev.ndtt.NdttException;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.live.Outlook;
import dev.ndtt.internal.live.Selection;
import dev.ndtt.internal.live.Survival;
import dev.ndtt.internal.live.Track;
import dev.ndtt.internal.record.Step;
import dev.ndtt.internal.sample.Thinning.Drawn;
import dev.ndtt.internal.score.Worker;
import dev.ndtt.internal.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * One estimate, without bias, of the probability that a matching event occurs by a deadline.
 *
 * <p>Other events may come first and change the odds, so it simulates a future in which only they
 * occur. The chance that no matching event would have cut into that future is {@code exp(-H)}, with
 * {@code H} the integral of the matching intensities along it. That varies far less than a count of
 * hits does, and not at all where the other events leave those intensities alone.
 */
public final class Hitting {
  /** Past this hazard a miss is too unlikely to change the estimate. */
  private static final double CERTAIN = 25;

  private static final int MOST_STEPS = 1_000_000;

  private final Track track;
  private final Worker worker;
  private final Selection selection;
  private final Simulation simulation;
  private final Step step = new Step(label -> "a simulated step");
  private double hazard;

  private Hitting(Track track, Worker worker, Selection selection, SplittableRandom random) {
    this.track = track;
    this.worker = worker;
    this.selection = selection;
    this.simulation = new Simulation(track, worker, random);
  }

  /** Returns the estimate that one future gives, and leaves the track as it is. */
  public static double estimate(
      Track from, Worker worker, Selection selection, double deadline, SplittableRandom random) {
    Hitting path = new Hitting(from.fork(), worker, selection, random);
    for (int steps = 0; path.hazard < CERTAIN && path.advance(deadline); steps++) {
      if (steps == MOST_STEPS) {
        throw new NdttException(
            "more than %s come before the deadline, %s; give a nearer one"
                .formatted(Words.count(MOST_STEPS, "step"), Words.number(deadline)));
      }
    }
    return -Math.expm1(-path.hazard);
  }

  /** Takes the next step, unless the deadline comes first. */
  private boolean advance(double deadline) {
    if (track.isDiscrete() && !track.ticksBy(deadline)) {
      return false;
    }
    Optional<Drawn> other = simulation.draw(selection, false, deadline);
    double time = track.isDiscrete() ? track.nextTick() : other.map(Drawn::time).orElse(deadline);
    hazard +=
        track.isDiscrete() ? hazardOfTick() : new Survival(track, worker, selection).integral(time);
    if (hazard >= CERTAIN || (other.isEmpty() && !track.isDiscrete())) {
      return false;
    }
    step.clear();
    other.ifPresent(drawn -> step.add(drawn.event(), List.of(), false, 0));
    simulation.take(time, step);
    for (int i = 0; i < step.size(); i++) {
      hazard = hasMatch(step.marks(i)) ? Double.POSITIVE_INFINITY : hazard;
    }
    return true;
  }

  /** Returns minus the log of the probability that the next step's event does not match. */
  private double hazardOfTick() {
    double time = track.nextTick();
    double matching = Outlook.at(track, worker, time, selection).total(0);
    double others =
        new Outlook(track, worker, time, 1, selection, false).run(new double[1]).total(0);
    return matching == 0 ? 0 : Math.log1p(matching / others);
  }

  private boolean hasMatch(List<Mark> marks) {
    return marks.stream()
        .anyMatch(mark -> selection.matches(mark.event()) || hasMatch(mark.marks()));
  }
}
