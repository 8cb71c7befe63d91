package dev.ndtt.explain;

import static java.util.Comparator.comparingInt;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Sequence;
import dev.ndtt.explain.Explanation.Intensity;
import dev.ndtt.explain.Explanation.Share;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.ground.CellStore;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.record.Shares;
import dev.ndtt.internal.record.Step;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.internal.score.Timeline;
import dev.ndtt.internal.score.Worker;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A history replayed up to a time, with the values and the origins of its cells. */
final class Replay {
  /** The size, in 4-byte words, at which a graph is run, so that memory does not grow. */
  private static final int GRAPH_WORDS = 1 << 20;

  private static final int MOST_IMPLIED_STEPS = 1_000_000;

  private final Engine engine;
  private final Rules rules;
  private final Sequence history;
  private final double time;
  private final World world;
  private final Origins origins;
  private final Worker worker;
  private final Graph graph = new Graph();
  private float[] cells = new float[0];

  Replay(Engine engine, Rules rules, Sequence history, Reading reading, double time) {
    if (!Double.isFinite(time) || time < history.start()) {
      throw new NdttException(
          "%s: the sequence starts at time %s, so there is nothing to explain at %s"
              .formatted(history.startWhere(), Words.number(history.start()), Words.number(time)));
    }
    this.engine = engine;
    this.rules = rules;
    this.history = history;
    this.time = time;
    world = engine.program().newWorld(new CellStore());
    origins = new Origins(world, rules);
    world.database().watchTokens(origins::note);
    worker = new Worker(engine, engine.cpu());
    takeSteps(reading);
    run();
  }

  World world() {
    return world;
  }

  Origins origins() {
    return origins;
  }

  Intensity intensity(int relation, int row, int[] arguments) {
    worker.recorder().beginMoment(world, time, 1);
    int whole = worker.recorder().logIntensity(relation, row, arguments);
    List<Shares.Term> terms = new Shares(worker.recorder()).of(relation, row, arguments);
    float[] outputs = run();
    engine.warnOfInitialValues();
    List<Share> shares = new ArrayList<>();
    for (Shares.Term term : terms.stream().sorted(comparingInt(Shares.Term::rule)).toList()) {
      Optional<Explanation.Rule> rule =
          term.rule() == Shares.CELL
              ? Optional.empty()
              : Optional.of(rules.quote(rules.get(term.rule())));
      shares.add(new Share(rule, outputs[term.slot()], rate(outputs[term.withoutSlot()])));
    }
    return new Intensity(rate(outputs[whole]), List.copyOf(shares));
  }

  private double rate(float logIntensity) {
    return Math.exp(logIntensity) / engine.timeUnit();
  }

  private void takeSteps(Reading reading) {
    boolean discrete = engine.program().schema().discrete();
    Timeline timeline = new Timeline(history.until(time), reading, discrete);
    double last = history.start();
    while (timeline.hasNext()) {
      timeline.next();
      if (timeline.row() >= 0 && timeline.time() >= time) {
        return;
      }
      last = timeline.time();
      take(last, timeline.step(), timeline.ticks(), timeline.row());
    }
    if (discrete) {
      takeImpliedSteps(last);
    }
  }

  /** In discrete time, even a step at which nothing happens has its tick. */
  private void takeImpliedSteps(double last) {
    if (time - last > MOST_IMPLIED_STEPS) {
      throw new NdttException(
          "time %s lies more than %s past the end of the history"
              .formatted(Words.number(time), Words.count(MOST_IMPLIED_STEPS, "step")));
    }
    Step step = new Step(label -> Timeline.where(history, label));
    for (int count = 1; last + count < time; count++) {
      step.clear();
      take(last + count, step, true, history.size());
    }
  }

  private void take(double when, Step step, boolean ticks, int firstRow) {
    worker.stepper().take(world, when, step, ticks, firstRow, null);
    origins.endStep(when, trigger -> rowOf(trigger, when, firstRow));
    if (worker.recorder().graph().words() > GRAPH_WORDS) {
      run();
    }
  }

  /** A token that is no row of the step, such as a group, goes by the step's first row. */
  private OptionalInt rowOf(Atom trigger, double when, int firstRow) {
    int row = firstRow;
    for (; row >= 0 && row < history.size() && history.time(row) == when; row++) {
      if (history.event(row).equals(trigger)) {
        return OptionalInt.of(row);
      }
    }
    boolean implied = row == firstRow || trigger.equals(Step.TICK) || trigger.equals(Step.NONE);
    return implied ? OptionalInt.empty() : OptionalInt.of(firstRow);
  }

  private float[] run() {
    world.cells().storeAll(worker.recorder().graph());
    worker.recorder().finish(graph);
    cells = Worker.withRoom(cells, world.cells().store().size());
    worker.slots().fit(graph);
    Arrays.fill(worker.slots().delays(), 0);
    worker.runner().run(graph, worker.slots(), cells, null);
    return worker.slots().outputs();
  }
}
