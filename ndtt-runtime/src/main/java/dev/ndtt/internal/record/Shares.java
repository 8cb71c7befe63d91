package dev.ndtt.internal.record;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Kind;
import java.util.ArrayList;
import java.util.List;

/** Records the terms of an event's score one by one: its cell's, and each rule's. */
public final class Shares {
  /** Stands for the cell among the rules. */
  public static final int CELL = -1;

  private final Recorder recorder;
  private final Moment moment;

  /**
   * Where the outputs for one term will be.
   *
   * @param rule an index into the schema's rules, or {@link #CELL}
   * @param withoutSlot for the log intensity that the other terms alone would give
   */
  public record Term(int rule, int slot, int withoutSlot) {}

  public Shares(Recorder recorder) {
    this.recorder = recorder;
    this.moment = recorder.moment();
  }

  /** Asks for the terms of a possible event, in a moment of one point that has begun. */
  public List<Term> of(int relation, int row, int[] arguments) {
    List<Term> terms = new ArrayList<>();
    moment.inLastRound(relation, row, () -> addTerms(relation, row, arguments, terms));
    return terms;
  }

  private void addTerms(int relation, int row, int[] arguments, List<Term> terms) {
    moment.prove(relation, row, arguments);
    IntList all = moment.found.copy();
    moment.found.clear();
    int cell = moment.world.cells().find(relation, row);
    if (cell >= 0) {
      terms.add(new Term(CELL, score(cell, all, 0, 0), logIntensity(relation, -1, all)));
    }
    for (int at = 0, end; at < all.size(); at = end) {
      end = moment.endOfRule(all, at, all.size());
      IntList others = new IntList();
      others.addAll(all.array(), 0, at);
      others.addAll(all.array(), end, all.size());
      terms.add(
          new Term(all.get(at), score(-1, all, at, end), logIntensity(relation, cell, others)));
    }
  }

  private int score(int cell, IntList instantiations, int from, int to) {
    moment.stack.add(1);
    moment.pushSum(cell, instantiations, from, to, Memo.ZERO, true);
    return moment.graph.scores(Kind.SCORES, 0, moment.stack, 0);
  }

  private int logIntensity(int relation, int cell, IntList instantiations) {
    moment.stack.add(1);
    moment.pushSum(cell, instantiations, 0, instantiations.size(), Memo.ZERO, true);
    return recorder.logIntensityOfStack(relation);
  }
}
