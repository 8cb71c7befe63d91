package dev.ndtt.internal.ground;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.GraphBuilder;
import dev.ndtt.internal.schema.Relation.Trait;
import java.util.Arrays;

/**
 * Where the cells of one sequence are: in nodes of the graph being recorded, or else in the store.
 *
 * <p>An update treats every row alike, so the row that carries an event's intensity is kept apart,
 * as a <em>score part</em> of dimension 1.
 */
public final class Cells {
  private static final int RELATION = 0;
  private static final int PLACE = 1;
  private static final int STATE = 2;
  private static final int NODE = 3;
  private static final int FIELDS = 5;

  private static final int STORED = 0;
  private static final int LOADED = 1;
  private static final int UPDATED = 2;

  private final Program program;
  private final CellStore store;
  private final IntList[] byRow;
  private final IntList inGraph = new IntList();
  private IntList fields = new IntList();

  /** When each cell was last launched; NaN while it is docked. */
  private double[] times = new double[4];

  Cells(Program program, CellStore store) {
    this.program = program;
    this.store = store;
    this.byRow = new IntList[program.schema().relations().size()];
  }

  /**
   * Returns a copy, between graphs, with a store of its own in which all lies in the same place.
   */
  Cells copy() {
    Cells copy = new Cells(program, store.copy());
    for (int relation = 0; relation < byRow.length; relation++) {
      if (byRow[relation] != null) {
        copy.byRow[relation] = byRow[relation].copy();
      }
    }
    copy.fields = fields.copy();
    copy.times = times.clone();
    return copy;
  }

  public CellStore store() {
    return store;
  }

  /** Returns the cell of a row, or -1 if it has none now. */
  public int find(int relation, int row) {
    int cell = byRow[relation] == null ? -1 : byRow[relation].getOr(row, -1);
    return cell >= 0 && isLaunched(cell) ? cell : -1;
  }

  /** Returns the number that a row's cell has, or will have once it is launched. */
  public int number(int relation, int row) {
    if (byRow[relation] == null) {
      byRow[relation] = new IntList();
    }
    int cell = byRow[relation].getOr(row, -1);
    if (cell < 0) {
      int at = fields.extend(FIELDS);
      cell = at / FIELDS;
      fields.set(at + RELATION, relation);
      fields.set(at + PLACE, -1);
      fields.set(at + STATE, STORED);
      if (cell == times.length) {
        times = Arrays.copyOf(times, 2 * cell);
      }
      times[cell] = Double.NaN;
      byRow[relation].put(row, cell, -1);
    }
    return cell;
  }

  public boolean isLaunched(int cell) {
    return !Double.isNaN(times[cell]);
  }

  /** Returns when a cell was last launched. */
  public double time(int cell) {
    return times[cell];
  }

  /** Returns the dimension of a part; 0 if the cell lacks it. */
  public int dimension(int cell, boolean score) {
    int relation = fields.get(cell * FIELDS + RELATION);
    if (score) {
      return program.is(relation, Trait.EVENT) ? 1 : 0;
    }
    return program.relation(relation).dimension();
  }

  /** Returns where a part lies in the store, giving the cell a place if it has none. */
  public int place(int cell, boolean score) {
    int at = cell * FIELDS + PLACE;
    if (fields.get(at) < 0) {
      fields.set(at, store.allocate(size(cell, false) + size(cell, true)));
    }
    return fields.get(at) + (score ? size(cell, false) : 0);
  }

  /** Returns the floats of a part in the store. */
  public int size(int cell, boolean score) {
    return Graph.cellSize(dimension(cell, score), program.schema().discrete());
  }

  /** Returns the node of a launched cell's part, loading it if need be. */
  public int node(int cell, boolean score, GraphBuilder graph) {
    int at = cell * FIELDS;
    if (fields.get(at + STATE) == STORED) {
      enterGraph(cell, LOADED, -1, -1);
    }
    int field = at + NODE + (score ? 1 : 0);
    if (fields.get(field) < 0) {
      fields.set(field, graph.load(dimension(cell, score), place(cell, score)));
    }
    return fields.get(field);
  }

  /** Gives a cell a new version, with -1 for a part that it lacks. */
  public void launch(int cell, double time, int node, int scoreNode) {
    times[cell] = time;
    enterGraph(cell, UPDATED, node, scoreNode);
  }

  /** Marks a cell as launched, for a caller that puts its values in the store itself. */
  public void restore(int cell, double time) {
    times[cell] = time;
  }

  public void dock(int cell) {
    times[cell] = Double.NaN;
  }

  /** Has the graph store the cells that it updated, and forgets its nodes. */
  public void storeAll(GraphBuilder graph) {
    for (int i = 0; i < inGraph.size(); i++) {
      int cell = inGraph.get(i);
      if (fields.get(cell * FIELDS + STATE) == UPDATED && isLaunched(cell)) {
        storePart(cell, false, graph);
        storePart(cell, true, graph);
      }
    }
    leaveGraph();
  }

  /** Forgets the graph's nodes, and with them any update that was not stored. */
  public void leaveGraph() {
    while (!inGraph.isEmpty()) {
      fields.set(inGraph.pop() * FIELDS + STATE, STORED);
    }
  }

  private void storePart(int cell, boolean score, GraphBuilder graph) {
    if (dimension(cell, score) > 0) {
      graph.store(dimension(cell, score), node(cell, score, graph), place(cell, score));
    }
  }

  private void enterGraph(int cell, int state, int node, int scoreNode) {
    int at = cell * FIELDS;
    if (fields.get(at + STATE) == STORED) {
      inGraph.add(cell);
    }
    fields.set(at + STATE, state);
    fields.set(at + NODE, node);
    fields.set(at + NODE + 1, scoreNode);
  }
}
