package dev.ndtt.internal.ground;

import dev.ndtt.internal.collect.IntList;

/** Is told of each event, group and member of a step, before the step changes anything. */
public interface TokenWatcher {
  /** Takes a token, with the {@link dev.ndtt.spi.Instantiations} of the rules that it triggers. */
  void token(int relation, int[] arguments, IntList instantiations);
}
