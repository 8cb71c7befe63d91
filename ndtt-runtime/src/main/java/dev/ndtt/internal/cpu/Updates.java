package dev.ndtt.internal.cpu;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.simd.Cells;
import dev.ndtt.internal.simd.Drifts;
import dev.ndtt.internal.simd.Elementwise;
import dev.ndtt.internal.simd.Pooling;

/**
 * A new version of a cell: the gates of each instantiation, their increments pooled within each
 * rule and added across rules, and the new decay rate.
 *
 * <p>The backward pass keeps these rows in the scratch array: the gradient of each old side; that
 * of the gates at hand; and, for each instantiation, those of its two increments and of its rate.
 */
final class Updates {
  private static final int GATES_ROW = 2;
  private static final int FIRST_INCREMENT_ROW = GATES_ROW + 7;

  private final Workspace space;
  private final Elementwise elementwise;
  private final Cells cells;
  private final Pooling pooling;
  private final UpdateTape layout;
  private final DecayMean decayMean;
  private final Drifts drifts = new Drifts();

  Updates(Workspace space) {
    this.space = space;
    this.elementwise = space.kernels.elementwise();
    this.cells = space.kernels.cells();
    this.pooling = space.kernels.pooling();
    this.layout = new UpdateTape(space);
    this.decayMean = new DecayMean(space, layout);
  }

  void forward(int dimension, int from, int to) {
    int tapeStart = space.tapeTop;
    for (int record = from; record < to; ) {
      int end = layout.lay(record, dimension);
      forward(record);
      record = end;
      if (!space.differentiating) {
        space.tapeTop = tapeStart;
      }
    }
  }

  private void forward(int record) {
    int out = space.code[record];
    int width = layout.width;
    recallOldCell(record);
    System.arraycopy(space.tape, layout.old(0), space.values, out, layout.sides * width);
    for (int rule = 0; rule < layout.rules(); rule++) {
      int first = layout.firstInstantiation(rule);
      int at = layout.record(rule) + 2;
      for (int i = first; i < first + layout.count(rule); i++) {
        at = instantiate(at, i);
      }
      if (layout.count(rule) == 1) {
        elementwise.add(
            space.tape, layout.increment(first, 0), space.values, out, layout.sides * width);
      } else {
        poolIncrements(rule, out);
      }
    }
    if (space.discrete) {
      return;
    }
    if (layout.instantiations == 1) {
      System.arraycopy(space.tape, layout.rate(0), space.values, out + 2 * width, width);
    } else {
      decayMean.forward(out);
    }
  }

  private void recallOldCell(int record) {
    float[] tape = space.tape;
    int cell = Graph.offset(space.code[record + 1]);
    int width = layout.width;
    int old = layout.old(0);
    if (cell == 0) {
      elementwise.clear(tape, old, layout.sides * width);
    } else if (space.discrete) {
      System.arraycopy(space.values, cell, tape, old, width);
    } else {
      elementwise.clear(tape, old, width);
      cells.drift(oldCell(record, old), width, space.values, tape, tape, layout.fade());
      System.arraycopy(space.values, cell + width, tape, layout.old(1), width);
    }
  }

  private int instantiate(int termsRecord, int instantiation) {
    float[] tape = space.tape;
    int width = layout.width;
    int gates = layout.gates(instantiation, 0);
    int end = termsRecord + 1 + space.code[termsRecord];
    sumTerms(termsRecord + 1, end, gates);
    elementwise.sigmoid(tape, gates, 3 * layout.sides * width);
    if (!space.discrete) {
      int rate = layout.rate(instantiation);
      space.kernels.softplus().apply(tape, rate, 0, rate, width);
    }
    for (int side = 0; side < layout.sides; side++) {
      int increment = layout.increment(instantiation, side);
      cells.increment(tape, layout.gates(instantiation, side), layout.old(side), increment, width);
    }
    return end;
  }

  private void sumTerms(int from, int to, int gates) {
    int length = layout.gatesWidth();
    if (from == to) {
      elementwise.clear(space.tape, gates, length);
    } else {
      System.arraycopy(space.values, Graph.offset(space.code[from]), space.tape, gates, length);
    }
    for (int term = from + 1; term < to; term++) {
      elementwise.add(space.values, Graph.offset(space.code[term]), space.tape, gates, length);
    }
  }

  private void poolIncrements(int rule, int out) {
    int width = layout.width;
    int count = layout.count(rule);
    float beta = space.beta(space.code[layout.record(rule)]);
    for (int side = 0; side < layout.sides; side++) {
      int block = layout.incrementPool(rule, side);
      for (int i = 0; i < count; i++) {
        int increment = layout.increment(layout.firstInstantiation(rule) + i, side);
        System.arraycopy(space.tape, increment, space.tape, block + i * width, width);
      }
      pooling.pool(space.tape, block, count, width, beta, space.values, out + side * width);
    }
  }

  void backward(int dimension, int from, int to) {
    for (int record = from; record < to; ) {
      int end = layout.lay(record, dimension);
      backward(record);
      record = end;
    }
  }

  private void backward(int record) {
    int out = space.code[record];
    int width = layout.width;
    int rows = FIRST_INCREMENT_ROW * width;
    int spare = rows + 3 * layout.instantiations * width;
    float[] scratch = space.scratch(spare + layout.instantiations * width);
    elementwise.clear(scratch, rows, spare - rows);
    if (!space.discrete && layout.instantiations == 1) {
      System.arraycopy(space.gradients, out + 2 * width, scratch, rows + 2 * width, width);
    } else if (!space.discrete) {
      decayMean.backward(out, rows, spare);
    }
    System.arraycopy(space.gradients, out, scratch, 0, layout.sides * width);
    for (int rule = 0; rule < layout.rules(); rule++) {
      int first = layout.firstInstantiation(rule);
      if (layout.count(rule) == 1) {
        int increments = rows + 3 * first * width;
        elementwise.add(space.gradients, out, scratch, increments, layout.sides * width);
      } else {
        poolIncrementsBackward(rule, out, rows);
      }
      int at = layout.record(rule) + 2;
      for (int i = first; i < first + layout.count(rule); i++) {
        at = instantiateBackward(at, i, rows + 3 * i * width);
      }
    }
    recallOldCellBackward(record);
  }

  private void poolIncrementsBackward(int rule, int out, int rows) {
    int width = layout.width;
    int count = layout.count(rule);
    int beta = space.code[layout.record(rule)];
    for (int side = 0; side < layout.sides; side++) {
      int block = layout.incrementPool(rule, side);
      space.addToBeta(
          beta,
          pooling.poolBackward(
              space.tape,
              block,
              count,
              width,
              space.beta(beta),
              space.gradients,
              out + side * width));
      for (int i = 0; i < count; i++) {
        int increment = rows + (3 * (layout.firstInstantiation(rule) + i) + side) * width;
        elementwise.add(space.tape, block + i * width, space.scratch, increment, width);
      }
    }
  }

  private int instantiateBackward(int termsRecord, int instantiation, int increments) {
    float[] scratch = space.scratch;
    int width = layout.width;
    int gates = GATES_ROW * width;
    for (int side = 0; side < layout.sides; side++) {
      cells.incrementBackward(
          space.tape,
          layout.gates(instantiation, side),
          layout.old(side),
          scratch,
          increments + side * width,
          gates + 3 * side * width,
          side * width,
          width);
    }
    if (!space.discrete) {
      int slope = layout.rate(instantiation) + width;
      elementwise.multiply(
          space.tape, slope, scratch, increments + 2 * width, gates + 6 * width, width);
    }
    int end = termsRecord + 1 + space.code[termsRecord];
    for (int term = termsRecord + 1; term < end; term++) {
      elementwise.add(
          scratch, gates, space.gradients, Graph.offset(space.code[term]), layout.gatesWidth());
    }
    return end;
  }

  private void recallOldCellBackward(int record) {
    int cell = Graph.offset(space.code[record + 1]);
    int width = layout.width;
    if (cell != 0 && space.discrete) {
      elementwise.add(space.scratch, 0, space.gradients, cell, width);
    } else if (cell != 0) {
      cells.driftBackward(
          oldCell(record, 0),
          width,
          space.values,
          space.gradients,
          space.scratch,
          space.tape,
          layout.fade());
      elementwise.add(space.scratch, width, space.gradients, cell + width, width);
    }
  }

  private Drifts oldCell(int record, int result) {
    int[] code = space.code;
    drifts.clear();
    drifts.add(Graph.offset(code[record + 1]), Float.intBitsToFloat(code[record + 2]), result);
    return drifts;
  }
}
