package dev.ndtt.internal.score;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.score.Pass.Item;
import dev.ndtt.internal.store.Safetensors.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Scores sequences with fixed weights. Quadrature is refined for each sequence on its own, so that
 * a sequence's score does not depend on which others are scored with it.
 */
public final class Scorer {
  private static final double TOLERANCE = 1e-4;
  private static final int DEEPEST_LEVEL = 5;
  private static final int SHARD_STEPS = 400;
  private static final int WHOLE_BATCH_STEPS = 20_000;
  private static final long GRAPH_WORDS = 1 << 20;

  private final Engine engine;
  private final Device device;
  private final Crew crew;
  private final Reading reading;
  private final Integration integration;
  private final long seed;
  private volatile boolean drewEvents;

  /** A sequence's sums, and the level of quadrature that gave them. */
  public record Scored(Item item, Tally tally) {}

  public Scorer(
      Engine engine,
      Device device,
      Crew crew,
      Reading reading,
      Integration integration,
      long seed) {
    this.engine = engine;
    this.device = device;
    this.crew = crew;
    this.reading = reading;
    this.integration = integration;
    this.seed = seed;
  }

  /** Returns each sequence at the first level of quadrature. */
  public static List<Item> items(List<Sequence> sequences) {
    return IntStream.range(0, sequences.size())
        .mapToObj(i -> new Item(sequences.get(i), i, 0))
        .toList();
  }

  /** Tells whether some interval so far had so many possible events that some were drawn. */
  public boolean drewEvents() {
    return drewEvents;
  }

  /** Returns the score of each sequence, in order. */
  public List<Scored> score(List<Sequence> sequences) {
    Scored[] scores = new Scored[sequences.size()];
    List<Item> items = items(sequences);
    while (!items.isEmpty()) {
      items.forEach(item -> scores[item.index()] = new Scored(item, new Tally()));
      visit(sequences, items, index -> scores[index].tally());
      items =
          items.stream()
              .filter(item -> needsRefining(scores[item.index()]))
              .map(item -> new Item(item.sequence(), item.index(), item.level() + 1))
              .toList();
    }
    return List.of(scores);
  }

  /** Passes the terms of each item, in order and on one thread, to the taker for its index. */
  public void visit(
      List<Sequence> sequences, List<Item> items, IntFunction<? extends Terms> takers) {
    Terms terms = new FiniteTerms(sequences, takers);
    List<List<Item>> shards = shards(items);
    crew.run(
        shards.size(),
        (worker, shard) -> {
          Pass pass = new Pass(engine, reading, integration, shards.get(shard), seed);
          Recording recording = worker.recording();
          float[] cells = {};
          while (!pass.isDone()) {
            pass.recordUpTo(worker, GRAPH_WORDS, recording);
            cells = worker.run(recording, cells, seed, null);
            recording.ledger().read(worker.slots(), engine.timeUnit(), terms);
            if (recording.ledger().drawsEvents()) {
              drewEvents = true;
            }
          }
        });
  }

  /**
   * Returns the gradient of the log-likelihood, with no sequence cut, and adds the terms to their
   * takers as {@link #visit} does.
   */
  public Map<String, Entry> gradient(
      List<Sequence> sequences, List<Item> items, IntFunction<? extends Terms> takers) {
    Map<String, Entry> sums = new TreeMap<>();
    Gradient gradient = device.newGradient();
    for (List<Item> shard : shards(items)) {
      crew.run(
          1,
          (worker, task) -> {
            Recording recording = worker.recording();
            new Pass(engine, reading, integration, shard, seed)
                .recordWindow(worker, Long.MAX_VALUE, recording);
            worker.run(recording, new float[0], seed, gradient);
            recording
                .ledger()
                .read(worker.slots(), engine.timeUnit(), new FiniteTerms(sequences, takers));
          });
      gradient
          .read()
          .forEach(
              (tensor, values) ->
                  sums.merge(tensor.name(), new Entry(tensor.shape(), values), Scorer::add));
    }
    return sums;
  }

  private static Entry add(Entry sum, Entry more) {
    for (int i = 0; i < sum.values().length; i++) {
      sum.values()[i] += more.values()[i];
    }
    return sum;
  }

  private boolean needsRefining(Scored scored) {
    Tally tally = scored.tally();
    double allowed = TOLERANCE * Math.abs(tally.integral()) + Math.sqrt(tally.variance());
    if (tally.error() > allowed && scored.item().level() == DEEPEST_LEVEL) {
      engine.warnOnce(
          "quadrature",
          "warning: the integral of sequence %s may be off by more than 1e-4 of its value"
              .formatted(scored.item().sequence().name()));
      return false;
    }
    return tally.error() > allowed;
  }

  private List<List<Item>> shards(List<Item> items) {
    int most = device.wantsWholeBatches() ? WHOLE_BATCH_STEPS : SHARD_STEPS;
    List<List<Item>> shards = new ArrayList<>();
    int first = 0;
    long steps = 0;
    for (int i = 0; i < items.size(); i++) {
      steps += Timeline.steps(items.get(i).sequence(), engine.program().schema().discrete());
      if (steps >= most || i == items.size() - 1) {
        shards.add(items.subList(first, i + 1));
        first = i + 1;
        steps = 0;
      }
    }
    return shards;
  }
}
