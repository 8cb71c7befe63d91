package dev.ndtt.internal.record;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.GraphBuilder;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.ground.CellStore;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.weights.Weights;
import dev.ndtt.spi.Instantiations;

/**
 * A world at some points in time, and the Sums that give its facts their embeddings and scores.
 *
 * <p>Records are written on {@link #stack} and instantiations listed on {@link #found}. Recording a
 * condition may use both again, but leaves them as it found them.
 */
final class Moment implements Instantiations {
  final Program program;
  final GraphBuilder graph;
  final Memo memo;
  final IntList stack = new IntList();
  final IntList found = new IntList();
  final int[] arguments;
  World world;
  double time;

  private final Weights weights;
  private final Wiring[] wirings;
  private final Cycles cycles;
  private final boolean discrete;

  Moment(Program program, Weights weights, GraphBuilder graph) {
    this.program = program;
    this.weights = weights;
    this.graph = graph;
    memo = new Memo(program);
    arguments = new int[program.widestArity()];
    world = program.newWorld(new CellStore());
    wirings = new Wiring[program.schema().rules().size()];
    cycles = new Cycles(program);
    discrete = program.schema().discrete();
  }

  int begin(World world, double time, int points, boolean feedsTrunk) {
    this.world = world;
    this.time = time;
    stack.clear();
    found.clear();
    memo.nextMoment();
    return graph.beginMoment(points, feedsTrunk);
  }

  void nextGraph() {
    memo.nextGraph();
    cycles.clear();
  }

  @Override
  public Instantiations add(int value) {
    found.add(value);
    return this;
  }

  Wiring wiring(int rule) {
    if (wirings[rule] == null) {
      wirings[rule] = new Wiring(program.schema().rules().get(rule), program, weights);
    }
    return wirings[rule];
  }

  /** Returns the node of a stored fact's embedding. */
  int embedding(int relation, int row) {
    int node = memo.get(relation, row);
    if (node != Memo.UNKNOWN) {
      return node;
    }
    if (program.is(relation, Trait.CYCLIC)) {
      cycles.solve(this, relation, row);
      return memo.get(relation, row);
    }
    node = embedAfresh(relation, row, arguments);
    memo.put(relation, row, node);
    return node;
  }

  /** Returns the node of any fact's embedding; only that of a product needs the arguments. */
  int embedding(int relation, int row, int[] atom) {
    if (program.relation(relation).dimension() == 0) {
      return Memo.ZERO;
    }
    return row == World.UNSTORED ? embedAfresh(relation, row, atom) : embedding(relation, row);
  }

  /** Makes a node for a fact from what the memo now holds for its conditions. */
  int embedAfresh(int relation, int row, int[] atom) {
    int from = stack.size();
    pushFact(relation, row, atom, false);
    boolean lasts = row != World.UNSTORED && !program.is(relation, Trait.CHANGING);
    return graph.embed(Kind.EMBED, program.relation(relation).dimension(), lasts, stack, from);
  }

  /** Pushes the Sum of a fact's score; only that of a product needs the arguments. */
  void pushScore(int relation, int row, int[] atom) {
    if (program.is(relation, Trait.CYCLIC)) {
      cycles.inLastRound(this, relation, row, () -> pushFact(relation, row, arguments, true));
    } else {
      pushFact(relation, row, atom, true);
    }
  }

  /** Records parts of an event's score, from the embeddings that {@link #pushScore} would read. */
  void inLastRound(int relation, int row, Runnable score) {
    if (program.is(relation, Trait.CYCLIC)) {
      cycles.inLastRound(this, relation, row, score);
    } else {
      score.run();
    }
  }

  void pushFact(int relation, int row, int[] atom, boolean score) {
    int from = found.size();
    prove(relation, row, atom);
    pushSum(world.cells().find(relation, row), found, from, found.size(), Memo.ZERO, score);
    found.truncate(from);
  }

  /** Lists the instantiations that prove a fact. */
  void prove(int relation, int row, int[] atom) {
    if (row != World.UNSTORED) {
      world.argumentsOf(relation, row, atom);
    }
    world.database().joins().prove(relation, atom, this);
    for (int rule = program.lastWritten(relation, row);
        rule >= 0;
        rule = program.writtenBefore(rule)) {
      found.add(rule);
    }
  }

  /** Pushes the Sum of a cell, or -1, and of instantiations that stand rule by rule. */
  void pushSum(int cell, IntList instantiations, int from, int to, int trigger, boolean score) {
    int cellRef = cell < 0 ? 0 : GraphBuilder.ref(world.cells().node(cell, score, graph));
    stack.add(discrete ? 0 : cellRef);
    stack.add(discrete || cell < 0 ? 0 : age(cell));
    int count = stack.size();
    stack.add(0);
    if (discrete && cell >= 0) {
      stack.add(cellRef);
    }
    int pools = 0;
    for (int at = from, end; at < to; at = end) {
      Wiring wiring = wiring(instantiations.get(at));
      end = endOfRule(instantiations, at, to);
      if (end == at + wiring.stride) {
        pushRefs(wiring, instantiations, at + 1, trigger, score);
      } else {
        pools++;
      }
    }
    stack.set(count, stack.size() - count - 1);
    stack.add(pools);
    for (int at = from, end; pools > 0 && at < to; at = end) {
      Wiring wiring = wiring(instantiations.get(at));
      end = endOfRule(instantiations, at, to);
      if (end > at + wiring.stride) {
        pushPoolHeader(wiring, instantiations, at + 1, (end - at) / wiring.stride);
        for (int one = at; one < end; one += wiring.stride) {
          pushTerms(wiring, instantiations, one + 1, trigger, score);
        }
      }
    }
  }

  /** Returns the end of the run of one rule's instantiations that starts at {@code at}. */
  int endOfRule(IntList instantiations, int at, int to) {
    int rule = instantiations.get(at);
    int stride = wiring(rule).stride;
    int end = at + stride;
    while (end < to && instantiations.get(end) == rule) {
      end += stride;
    }
    return end;
  }

  void pushPoolHeader(Wiring wiring, IntList instantiations, int variables, int count) {
    Site beta = count > 1 ? wiring.beta : null;
    stack.add(
        graph.scalar(
            beta == null ? null : beta.matrix(instantiations, variables, world.symbols())));
    stack.add(count);
  }

  /** Pushes the Terms of the instantiation whose variables start at {@code variables}. */
  void pushTerms(Wiring wiring, IntList instantiations, int variables, int trigger, boolean score) {
    int count = stack.size();
    stack.add(0);
    pushRefs(wiring, instantiations, variables, trigger, score);
    stack.set(count, stack.size() - count - 1);
  }

  /**
   * Returns the float bits of the time since a cell was launched. Times narrow only once
   * subtracted.
   */
  int age(int cell) {
    return Float.floatToRawIntBits(
        (float) (Math.abs(time - world.cells().time(cell)) / weights.start().timeUnit()));
  }

  private void pushRefs(
      Wiring wiring, IntList instantiations, int variables, int trigger, boolean score) {
    Wiring.Part part = wiring.part(score);
    // The gates of a score's cell are vectors, like those of any other cell.
    boolean asScore = score && wiring.rule.kind() != Rule.Kind.LAUNCH;
    if (part.bias() != null) {
      Matrix bias = part.bias().matrix(instantiations, variables, world.symbols());
      stack.add(GraphBuilder.ref(graph.bias(bias, asScore)));
    }
    if (part.trigger() != null && trigger != Memo.ZERO) {
      Matrix matrix = part.trigger().matrix(instantiations, variables, world.symbols());
      stack.add(GraphBuilder.ref(graph.project(matrix, asScore, trigger)));
    }
    for (int read = 0; read < wiring.readRelations.length; read++) {
      int row = instantiations.get(variables + wiring.variables + read);
      int source = embedding(wiring.readRelations[read], row);
      if (source != Memo.ZERO) {
        Matrix matrix = part.reads().get(read).matrix(instantiations, variables, world.symbols());
        stack.add(GraphBuilder.ref(graph.project(matrix, asScore, source)));
      }
    }
  }
}
