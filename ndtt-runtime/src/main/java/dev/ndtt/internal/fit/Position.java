package dev.ndtt.internal.fit;

import java.util.List;

/**
 * How far an epoch has got.
 *
 * @param minibatch the one under way
 * @param window how many of its windows are done
 * @param cells each lane's store of cells, if some window is done
 */
public record Position(
    int minibatch, int window, long events, double logLikelihood, List<float[]> cells) {
  /** The start of an epoch. */
  public static final Position START = new Position(0, 0, 0, 0, List.of());
}
