package dev.ndtt.internal.ground;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.spi.Instantiations;
import dev.ndtt.spi.Joins;

/** Shows a watcher what each token triggers, so that joins with no watcher pay nothing for one. */
final class WatchedJoins implements Joins, Instantiations {
  private final Joins joins;
  private final TokenWatcher watcher;
  private final IntList found = new IntList();

  WatchedJoins(Joins joins, TokenWatcher watcher) {
    this.joins = joins;
    this.watcher = watcher;
  }

  @Override
  public void fire(int relation, int[] arguments, Instantiations out) {
    found.clear();
    joins.fire(relation, arguments, this);
    watcher.token(relation, arguments, found);
    for (int at = 0; at < found.size(); at++) {
      out.add(found.get(at));
    }
  }

  @Override
  public Instantiations add(int value) {
    found.add(value);
    return this;
  }

  @Override
  public void seed(int relation) {
    joins.seed(relation);
  }

  @Override
  public void wakePositive(int relation, int row, int change) {
    joins.wakePositive(relation, row, change);
  }

  @Override
  public void wakeNegated(int relation, int row, int change) {
    joins.wakeNegated(relation, row, change);
  }

  @Override
  public void prove(int relation, int[] arguments, Instantiations out) {
    joins.prove(relation, arguments, out);
  }
}
