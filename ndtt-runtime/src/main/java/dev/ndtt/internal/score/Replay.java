package dev.ndtt.internal.score;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.ground.CellStore;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.record.Recorder;
import dev.ndtt.internal.score.Integration.Method;
import java.util.SplittableRandom;

/** Records the likelihood of one sequence, a step at a time. */
final class Replay {
  private final Engine engine;
  private final Integration integration;
  private final Pass.Item item;
  private final Timeline timeline;
  private final World world;
  private final SplittableRandom random;
  private final int nameDigest;

  Replay(
      Engine engine,
      Reading reading,
      Integration integration,
      Pass.Item item,
      CellStore store,
      long seed) {
    this.engine = engine;
    this.integration = integration;
    this.item = item;
    timeline = new Timeline(item.sequence(), reading, engine.program().schema().discrete());
    world = engine.program().newWorld(store);
    nameDigest = (int) Seeds.mix(0, item.sequence().name());
    random = new SplittableRandom(Seeds.mix(seed, item.sequence().name()));
  }

  World world() {
    return world;
  }

  boolean isDone() {
    return !timeline.hasNext();
  }

  /** Records the next step with the interval before it; the last step also has the one after it. */
  void advance(Worker worker, Ledger ledger) {
    ledger.enter(item.index(), nameDigest);
    double from = timeline.scoredFrom();
    timeline.next();
    interval(from, timeline.time(), timeline.row(), worker.recorder(), ledger);
    worker
        .stepper()
        .take(
            world,
            timeline.time(),
            timeline.step(),
            timeline.ticks(),
            timeline.row(),
            timeline.isScored() ? ledger : null);
    if (isDone()) {
      Sequence sequence = item.sequence();
      interval(timeline.scoredFrom(), sequence.end(), sequence.size(), worker.recorder(), ledger);
    }
  }

  private void interval(double from, double to, int row, Recorder recorder, Ledger ledger) {
    if (to <= from || engine.program().schema().discrete() || world.possibleEvents() == 0) {
      return;
    }
    double length = (to - from) / engine.timeUnit();
    Method method = integration.method();
    int points = integration.points();
    if (world.possibleEvents() > integration.mostSummed()) {
      // The slots of these moments follow one another.
      int slot = 0;
      for (int point = 0; point < points; point++) {
        slot = recorder.beginMoment(world, from, 1) - point;
        recorder.sampledTotal(integration.draws(), random);
      }
      Method placing = method == Method.QUADRATURE ? Method.MONTE_CARLO : method;
      ledger.interval(placing, row, slot, points, length, true);
    } else if (method == Method.QUADRATURE) {
      points = Quadrature.points(length, item.level());
      ledger.quadrature(
          row, recorder.beginMoment(world, from, points), points, length, item.level());
      recorder.total();
    } else {
      ledger.interval(
          method, row, recorder.beginMoment(world, from, points), points, length, false);
      recorder.total();
    }
  }
}
