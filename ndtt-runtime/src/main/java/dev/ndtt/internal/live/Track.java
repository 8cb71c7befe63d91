package dev.ndtt.internal.live;

import dev.ndtt.NdttException;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.ground.CellStore;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.record.Outputs;
import dev.ndtt.internal.record.Step;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.internal.score.Timeline;
import dev.ndtt.internal.score.Worker;
import dev.ndtt.internal.text.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One sequence so far: its facts, the values of its cells, and its clock. */
public final class Track {
  private static final long GRAPH_WORDS = 1 << 20;
  private static final double WHOLE = 1e-6;

  private final Engine engine;
  private final World world;
  private final double start;
  private float[] cells;
  private double time;

  /** Makes the track of a sequence that has yet to take its {@code init}. */
  public Track(Engine engine, double start) {
    this(engine, engine.program().newWorld(new CellStore()), new float[0], start, start);
  }

  private Track(Engine engine, World world, float[] cells, double start, double time) {
    this.engine = engine;
    this.world = world;
    this.cells = cells;
    this.start = start;
    this.time = time;
  }

  /** Returns the track at the end of a sequence. */
  public static Track after(Engine engine, Sequence sequence, Reading reading, Worker worker) {
    Track track = new Track(engine, sequence.start());
    Timeline timeline = new Timeline(sequence, reading, track.isDiscrete());
    while (timeline.hasNext()) {
      timeline.next();
      track.record(worker, timeline, null);
    }
    track.run(worker);
    if (!track.isDiscrete()) {
      track.idleUntil(sequence.end());
    }
    return track;
  }

  /** Returns a copy that goes its own way. */
  public Track fork() {
    return new Track(engine, world.fork(), cells.clone(), start, time);
  }

  public Engine engine() {
    return engine;
  }

  public Program program() {
    return engine.program();
  }

  public World world() {
    return world;
  }

  public boolean isDiscrete() {
    return program().schema().discrete();
  }

  /** Returns the store of cells. A step may replace it. */
  public float[] cells() {
    cells = Worker.withRoom(cells, world.cells().store().size());
    return cells;
  }

  public double start() {
    return start;
  }

  /** Returns the time up to which all that happened is known. */
  public double time() {
    return time;
  }

  /** Moves the clock of continuous time on, with no step. */
  public void idleUntil(double later) {
    time = later;
  }

  /** Returns the time of the next step of discrete time. */
  public double nextTick() {
    return start + (Math.rint(time - start) + 1);
  }

  /** Tells whether the next step of discrete time comes no later than a time. */
  public boolean ticksBy(double limit) {
    return nextTick() <= limit + WHOLE;
  }

  /**
   * Returns the step of discrete time that a time stands for.
   *
   * @throws NdttException if it lies between two steps
   */
  public double tickAt(double when, String where) {
    double steps = Math.rint(when - start);
    if (Math.abs(when - start - steps) > WHOLE) {
      throw new NdttException(
          "%s: in discrete time an event lies a whole number of steps after the start, %s, and %s does not"
              .formatted(where, Words.number(start), Words.number(when)));
    }
    return start + steps;
  }

  /**
   * Takes a step at once. If it is refused, the track is as it was.
   *
   * @param ticks whether it is a step of discrete time after the first
   */
  public void take(Worker worker, double when, Step step, boolean ticks) {
    try {
      worker.stepper().take(world, when, step, ticks, 0, null);
    } catch (NdttException refusal) {
      world.cells().leaveGraph();
      worker.recorder().clear();
      throw refusal;
    }
    time = when;
    run(worker);
  }

  /** Records a timeline's step. Steps of history wait, to be run in batches. */
  public void record(Worker worker, Timeline timeline, @Nullable Outputs outputs) {
    time = timeline.time();
    worker.stepper().take(world, time, timeline.step(), timeline.ticks(), timeline.row(), outputs);
    if (outputs == null && worker.recorder().graph().words() > GRAPH_WORDS) {
      run(worker);
    }
  }

  /** Runs all that the worker has recorded, and returns the outputs. */
  public float[] run(Worker worker) {
    worker.runner().run(finish(worker), worker.slots(), cells(), null);
    return worker.slots().outputs();
  }

  /** Sorts what the worker has recorded into its graph, with all delays 0. */
  Graph finish(Worker worker) {
    Graph graph = worker.recording().graph();
    world.cells().storeAll(worker.recorder().graph());
    worker.recorder().finish(graph);
    worker.slots().fit(graph);
    Arrays.fill(worker.slots().delays(), 0, graph.slots(), 0);
    return graph;
  }
}
