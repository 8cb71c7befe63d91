package dev.ndtt.internal.fit;

import dev.ndtt.internal.score.Pass.Item;
import dev.ndtt.internal.score.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Sequences that always share their graphs. Those graphs do not depend on the weights, so the first
 * epoch's serve all others, unless they hold drawn events or memory runs short.
 */
final class Shard {
  final List<Item> items = new ArrayList<>();
  private final List<Recording> kept = new ArrayList<>();
  private long keptBytes;
  private boolean complete;
  private boolean givenUp;

  /** Returns one shard with the sequences of several. It serves one epoch, so it keeps nothing. */
  static Shard union(List<Shard> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Shard union = new Shard();
    parts.forEach(part -> union.items.addAll(part.items));
    union.givenUp = true;
    return union;
  }

  /** Tells whether all its windows are kept. */
  boolean isKept() {
    return complete;
  }

  List<Recording> kept() {
    return kept;
  }

  /** Keeps the next window, if all before it were kept and the budget, in bytes, allows. */
  void offer(Recording recording, boolean last, AtomicLong budget) {
    if (givenUp) {
      return;
    }
    keptBytes += recording.bytes();
    if (budget.addAndGet(-recording.bytes()) < 0 || recording.ledger().drawsEvents()) {
      budget.addAndGet(keptBytes);
      kept.clear();
      givenUp = true;
      return;
    }
    kept.add(recording.copy());
    complete = last;
  }
}
