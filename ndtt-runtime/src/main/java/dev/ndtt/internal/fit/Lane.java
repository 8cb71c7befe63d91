package dev.ndtt.internal.fit;

import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.score.FiniteTerms;
import dev.ndtt.internal.score.Pass;
import dev.ndtt.internal.score.Recording;
import dev.ndtt.internal.score.Tally;
import dev.ndtt.internal.score.Worker;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One shard of a minibatch on its way through its windows. One thread may record the next window
 * while another runs this one, since recording needs no weights.
 */
final class Lane {
  final Gradient gradient;
  float[] cells = {};

  private final Course course;
  private final AtomicLong budget;
  private final Recording[] buffers = {new Recording(), new Recording()};
  private Shard shard = new Shard();
  private long seed;
  private @Nullable Pass pass;
  private @Nullable Recording current;
  private @Nullable Recording next;
  private int window;
  private Tally tally = new Tally();

  Lane(Course course, Gradient gradient, AtomicLong budget) {
    this.course = course;
    this.gradient = gradient;
    this.budget = budget;
  }

  /** Moves to just before a shard's first window. */
  void begin(Shard shard, int epoch) {
    this.shard = shard;
    seed = Seeds.mix(course.seed(), epoch);
    pass =
        shard.isKept()
            ? null
            : new Pass(course.engine(), course.reading(), course.integration(), shard.items, seed);
    window = -1;
    current = null;
    next = null;
  }

  boolean mustRecord() {
    return pass != null && !pass.isDone();
  }

  void recordNext(Worker worker) {
    if (pass != null) {
      Recording recording = buffers[(window + 1) % 2];
      pass.recordWindow(worker, course.plan().window(), recording);
      shard.offer(recording, pass.isDone(), budget);
      next = recording;
    }
  }

  /** Moves to the next window, and returns whether there is one. */
  boolean advance() {
    window++;
    current = pass == null && window < shard.kept().size() ? shard.kept().get(window) : next;
    next = null;
    return current != null;
  }

  /** Tells whether this window has a gradient. */
  boolean isScored() {
    return current != null && !current.ledger().isEmpty();
  }

  void run(Worker worker) {
    if (current != null) {
      cells = worker.run(current, cells, seed, isScored() ? gradient : null);
      Tally sums = new Tally();
      FiniteTerms terms = new FiniteTerms(course.sequences(), sequence -> sums);
      current.ledger().read(worker.slots(), course.engine().timeUnit(), terms);
      tally = sums;
    }
  }

  /** Returns the sums of the last run. */
  Tally tally() {
    return tally;
  }
}
