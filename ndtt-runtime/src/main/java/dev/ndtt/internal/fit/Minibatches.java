package dev.ndtt.internal.fit;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.score.Pass.Item;
import dev.ndtt.internal.score.Scorer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Deals the sequences into shards once, and the shards into new minibatches every epoch. A
 * minibatch takes one shard from each <em>lane</em>. None of it depends on the number of threads,
 * so neither do the weights. A device that wants whole minibatches gets the same ones, each joined
 * into one shard.
 */
final class Minibatches {
  /** With fewer sequences a shard's matrix products are too thin to keep a core busy. */
  private static final int SHARD_SEQUENCES = 8;

  private static final int MOST_LANES = 16;

  private final List<List<Shard>> lanes = new ArrayList<>();
  private final int count;
  private final boolean joined;
  private final long seed;

  Minibatches(List<Sequence> sequences, int batch, boolean whole, long seed) {
    this.joined = whole;
    this.seed = seed;
    this.count = (sequences.size() + batch - 1) / batch;
    int width = Math.min(batch, Math.max(2, Math.min(MOST_LANES, batch / SHARD_SEQUENCES)));
    List<Shard> shards = new ArrayList<>();
    for (int number = 0; number < width * count; number++) {
      shards.add(new Shard());
    }
    for (int lane = 0; lane < width; lane++) {
      lanes.add(List.copyOf(shards.subList(lane * count, (lane + 1) * count)));
    }
    deal(sequences, shards);
  }

  int count() {
    return count;
  }

  int lanes() {
    return joined ? 1 : lanes.size();
  }

  /** Returns the minibatches of an epoch, in order. */
  List<List<Shard>> of(int epoch) {
    List<List<Shard>> minibatches = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      minibatches.add(new ArrayList<>());
    }
    Random random = new Random(Seeds.mix(seed, epoch));
    for (List<Shard> lane : lanes) {
      List<Shard> shuffled = new ArrayList<>(lane);
      Collections.shuffle(shuffled, random);
      for (int i = 0; i < count; i++) {
        minibatches.get(i).add(shuffled.get(i));
      }
    }
    if (joined) {
      minibatches.replaceAll(shards -> List.of(Shard.union(shards)));
    }
    return minibatches;
  }

  /** Deals from the longest down, to and fro, so that all shards take about as long. */
  private void deal(List<Sequence> sequences, List<Shard> shards) {
    List<Item> items = new ArrayList<>(Scorer.items(sequences));
    Collections.shuffle(items, new Random(seed));
    items.sort(Comparator.comparingInt(item -> -item.sequence().size()));
    int whole = items.size() - items.size() % shards.size();
    for (int i = 0; i < items.size(); i++) {
      int place = i % shards.size();
      // An incomplete last round fills whole lanes, so that no minibatch is larger than asked.
      boolean back = i < whole && i / shards.size() % 2 == 1;
      shards.get(back ? shards.size() - 1 - place : place).items.add(items.get(i));
    }
  }
}
