package dev.ndtt.internal.score;

import dev.ndtt.internal.graph.Graph;

/** A stretch of some sequences, ready to run with any weights. */
public final class Recording {
  private final Graph graph;
  private final Ledger ledger;

  /** The length that the store of cells must have. */
  int cellFloats;

  public Recording() {
    this(new Graph(), new Ledger());
  }

  private Recording(Graph graph, Ledger ledger) {
    this.graph = graph;
    this.ledger = ledger;
  }

  public Graph graph() {
    return graph;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Returns a copy that is no larger than it must be. */
  public Recording copy() {
    Recording copy = new Recording(graph.copy(), ledger.copy());
    copy.cellFloats = cellFloats;
    return copy;
  }

  /** Returns roughly the bytes that a copy takes. */
  public long bytes() {
    return graph.bytes() + ledger.bytes() + 512;
  }
}
