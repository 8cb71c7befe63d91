package dev.ndtt.internal.cuda.plan;

import dev.ndtt.internal.graph.Graph;

/**
 * Reads a batch's records in order. Where there is a backward pass, it lays out the edges of each
 * Sum and update as embed.cuh and update.cuh write them, and says where each one leads.
 */
final class Records {
  private final int[] code;
  private final int end;
  private final boolean discrete;
  private final Views views;
  private int at;
  private boolean hadCells;
  private boolean hadPools;

  Records(Graph graph, int batch, Views views) {
    this.code = graph.code();
    this.discrete = graph.discrete();
    this.views = views;
    at = graph.codeStart(batch);
    end = graph.codeEnd(batch);
  }

  boolean hasNext() {
    return at < end;
  }

  int next() {
    return code[at++];
  }

  /** Returns the next word, but stays before it. */
  int peek() {
    return code[at];
  }

  /** Returns the place of the next word, which is the same in the plan. */
  int position() {
    return at;
  }

  /** Tells whether some Sum so far had a drifting cell. */
  boolean hadCells() {
    return hadCells;
  }

  boolean hadPools() {
    return hadPools;
  }

  /**
   * Reads a Sum whose inputs have {@code stride} floats a point, and returns its first edge.
   *
   * @param tau the scalar whose edges come first, or 0
   */
  int sum(Level level, int dimension, int stride, int points, int tau) {
    hadCells |= code[at] != 0;
    hadPools |= code[at + 3 + code[at + 2]] != 0;
    if (!level.differentiates()) {
      at += 2;
      skipTerms();
      skipPools();
      return 0;
    }
    Gather gather = level.adjoints;
    int first = gather.reserve(0);
    int plane = points * dimension;
    views.scalarEdges(gather, tau, plane);
    int cell = next();
    at++;
    if (cell != 0) {
      gather.toVectors(cell, 3, dimension, gather.reserve(3 * plane), points);
    }
    terms(gather, dimension, stride, points, gather.reserve(peek() > 0 ? plane : 0));
    for (int pools = next(); pools > 0; pools--) {
      views.scalarEdges(gather, next(), plane);
      for (int left = next(); left > 0; left--) {
        terms(gather, dimension, stride, points, gather.reserve(plane));
      }
    }
    return first;
  }

  private void terms(Gather gather, int dimension, int stride, int points, int edge) {
    for (int left = next(); left > 0; left--) {
      gather.toPoints(next(), dimension, stride, edge, points);
    }
  }

  /** Reads the record of an update, and returns its first edge. */
  int update(Level level, int dimension) {
    int old = code[at + 1];
    at += 3;
    if (!level.differentiates()) {
      skipPools();
      return 0;
    }
    Gather gather = level.adjoints;
    int first = gather.reserve(0);
    int vectors = discrete ? 1 : 3;
    int gates = discrete ? 3 : 7;
    if (old != 0) {
      gather.toVectors(old, vectors, dimension, gather.reserve(vectors * dimension), 1);
    }
    for (int pools = next(); pools > 0; pools--) {
      int beta = next();
      views.scalarEdges(gather, peek() > 1 ? beta : 0, dimension);
      for (int instantiations = next(); instantiations > 0; instantiations--) {
        int edge = gather.reserve(gates * dimension);
        for (int left = next(); left > 0; left--) {
          gather.toVectors(next(), gates, dimension, edge, 1);
        }
      }
    }
    return first;
  }

  private void skipTerms() {
    at += 1 + code[at];
  }

  private void skipPools() {
    for (int pools = next(); pools > 0; pools--) {
      at++;
      for (int left = next(); left > 0; left--) {
        skipTerms();
      }
    }
  }
}
