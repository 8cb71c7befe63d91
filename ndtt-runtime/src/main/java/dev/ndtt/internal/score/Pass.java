package dev.ndtt.internal.score;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.graph.GraphBuilder;
import dev.ndtt.internal.ground.CellStore;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * One pass over some sequences that share their graphs and their store of cells. It yields
 * recordings that must be run in order; no gradient flows from one to the one before.
 */
public final class Pass {
  private final Engine engine;
  private final Reading reading;
  private final Integration integration;
  private final long seed;
  private final Iterator<Item> waiting;
  private final Deque<Replay> open = new ArrayDeque<>();
  private final CellStore store = new CellStore();

  /**
   * A sequence to replay.
   *
   * @param index what its {@link Terms} will go by
   * @param level of quadrature
   */
  public record Item(Sequence sequence, int index, int level) {}

  /**
   * Starts a pass.
   *
   * @param seed decides, with a sequence's name, which events are drawn
   */
  public Pass(
      Engine engine, Reading reading, Integration integration, List<Item> items, long seed) {
    this.engine = engine;
    this.reading = reading;
    this.integration = integration;
    this.seed = seed;
    this.waiting = items.iterator();
  }

  public boolean isDone() {
    return open.isEmpty() && !waiting.hasNext();
  }

  /** Records up to so many more steps of every sequence. */
  public void recordWindow(Worker worker, long steps, Recording into) {
    while (waiting.hasNext()) {
      open.add(start());
    }
    into.ledger().clear();
    for (int left = open.size(); left > 0; left--) {
      Replay replay = open.remove();
      for (long step = 0; step < steps && !replay.isDone(); step++) {
        replay.advance(worker, into.ledger());
      }
      pause(replay, worker);
    }
    finish(worker, into);
  }

  /** Records one sequence after another, until the graph takes about so many 4-byte words. */
  public void recordUpTo(Worker worker, long words, Recording into) {
    GraphBuilder graph = worker.recorder().graph();
    into.ledger().clear();
    do {
      Replay replay = open.isEmpty() ? start() : open.remove();
      do {
        replay.advance(worker, into.ledger());
      } while (!replay.isDone() && graph.words() < words);
      pause(replay, worker);
    } while (open.isEmpty() && waiting.hasNext() && graph.words() < words);
    finish(worker, into);
  }

  private Replay start() {
    return new Replay(engine, reading, integration, waiting.next(), store, seed);
  }

  private void pause(Replay replay, Worker worker) {
    if (!replay.isDone()) {
      replay.world().cells().storeAll(worker.recorder().graph());
      open.add(replay);
    }
  }

  private void finish(Worker worker, Recording into) {
    worker.recorder().finish(into.graph());
    into.cellFloats = store.size();
  }
}
