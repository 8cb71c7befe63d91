package dev.ndtt.internal.live;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.record.Recorder;
import dev.ndtt.internal.score.Worker;
import java.util.ArrayList;
import java.util.List;

/**
 * The graph of some possible events' scores, from a time on, as if no step came. It is recorded
 * once and run for one set of points after another, and is good until its worker records again.
 */
public final class Outlook {
  /** No cell drifts any more after this long, and a float can still hold it. */
  public static final double FARTHEST = 1e30;

  private final Track track;
  private final Worker worker;
  private final int points;
  private final int firstPoint;
  private final List<Block> blocks = new ArrayList<>();
  private final double[] timeScales;
  private final Graph graph;

  /**
   * Records the graph.
   *
   * @param matching whether it is for the events that the selection matches, or for the others
   */
  public Outlook(
      Track track, Worker worker, double time, int points, Selection selection, boolean matching) {
    this.track = track;
    this.worker = worker;
    this.points = points;
    Recorder recorder = worker.recorder();
    firstPoint = recorder.beginMoment(track.world(), time, points);
    for (int relation : track.program().events()) {
      if (track.world().count(relation) > 0) {
        blocks.addAll(Block.of(track.world(), relation, selection, matching));
      }
    }
    timeScales = new double[blocks.size()];
    for (int i = 0; i < timeScales.length; i++) {
      Block block = blocks.get(i);
      block.shorter().askForScores(recorder);
      block.longer().askForScores(recorder);
      timeScales[i] = recorder.timeScale(block.relation());
    }
    graph = track.finish(worker);
  }

  /** Returns the rates, at one time, of the events that match. */
  public static Rates at(Track track, Worker worker, double time, Selection selection) {
    return new Outlook(track, worker, time, 1, selection, true).run(new double[1]);
  }

  /** Tells whether none of its events is possible. */
  public boolean isEmpty() {
    return blocks.isEmpty();
  }

  public Graph graph() {
    return graph;
  }

  /** Returns the rates at a delay for each point, in the model's unit, good until the next run. */
  public Rates run(double[] delays) {
    for (int point = 0; point < points; point++) {
      worker.slots().delays()[firstPoint + point] = narrow(delays[point]);
    }
    worker.runner().run(graph, worker.slots(), track.cells(), null);
    return rates(worker.slots().outputs());
  }

  /** Returns the rates for scores that lie in the slots of the graph. */
  public Rates rates(float[] outputs) {
    return new Rates(track, blocks, timeScales, outputs, points);
  }

  /** Returns a delay as a run sees it. */
  public static float narrow(double delay) {
    return (float) Math.min(delay, FARTHEST);
  }
}
