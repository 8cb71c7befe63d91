package dev.ndtt.compiler.backend;

import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.GraphBuilder;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.graph.Slots;
import dev.ndtt.internal.graph.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A graph with every kind of batch, over seeded weights. Its dimension fills neither a vector nor a
 * tile, two of its matrices overlap, and its widest sums have more terms than a warp has lanes.
 */
final class SampleGraph {
  private static final int DIMENSION = 35;
  private static final int STEPS = 3;
  private static final int WIDE = 70;

  final List<Tensor> tensors = new ArrayList<>();
  final Graph graph = new Graph();
  final Slots slots = new Slots();

  /** The store of cells after the last run. */
  float[] cells;

  private final Random random = new Random(7);
  private final boolean discrete;
  private final GraphBuilder builder;
  private final IntList stack = new IntList();
  private final float[] firstCells;
  private final Matrix gates;
  private final Matrix gateBias;
  private final Matrix scoreGates;
  private final Matrix square;
  private final Matrix overlapping;
  private final Matrix bias;
  private final Matrix row;
  private final Matrix rowBias;
  private final Matrix beta;
  private final Matrix tau;
  private int matrices;

  /** Returns a program whose rules have all the shapes that the graph uses. */
  static String program(boolean discrete) {
    return """
        :- time(%s).
        :- embed(a, 35). :- event(e, 35). :- event(pair, 0). :- eventgroup(g, 35). :- event(m, 0).
        k(1). a(X) <- init, k(X). e :- a(X). e <- e, a(X). pair(X, Y) :- a(X), a(Y).
        g <<- e, a(X). m <-- g.
        """
        .formatted(discrete ? "discrete" : "continuous");
  }

  SampleGraph(boolean discrete, int sequences, int headFloats) {
    this.discrete = discrete;
    builder = new GraphBuilder(discrete, headFloats);
    int blocks = discrete ? 3 : 7;
    int columns = DIMENSION + 1;
    Tensor update = tensor(blocks * columns, columns);
    gateBias = matrix(update, 0, blocks, DIMENSION, 1);
    gates = matrix(update, 1, blocks, DIMENSION, DIMENSION);
    scoreGates = matrix(update, DIMENSION * columns + 1, blocks, 1, DIMENSION);
    Tensor deduce = tensor(columns, columns);
    bias = matrix(deduce, 0, 1, DIMENSION, 1);
    square = matrix(deduce, 1, 1, DIMENSION, DIMENSION);
    overlapping = matrix(deduce, columns, 1, DIMENSION, DIMENSION);
    rowBias = matrix(deduce, DIMENSION * columns, 1, 1, 1);
    row = matrix(deduce, DIMENSION * columns + 1, 1, 1, DIMENSION);
    beta = matrix(tensor(1, 1), 0, 1, 1, 1);
    // Some pooled terms nearly cancel. At 0.6, the weights' last bits move the gradient by 2e-3.
    beta.tensor().values()[0] = 0.3f;
    tau = matrix(tensor(1, 1), 0, 1, 1, 1);
    int cellSize = Graph.cellSize(DIMENSION, discrete);
    firstCells = new float[sequences * cellSize];
    for (int i = 0; i < firstCells.length; i++) {
      firstCells[i] = i % Graph.pad(DIMENSION) < DIMENSION ? random.nextFloat() : 0;
    }
    for (int sequence = 0; sequence < sequences; sequence++) {
      addSequence(sequence * cellSize);
    }
    builder.finish(graph);
    slots.fit(graph);
    for (int slot = 0; slot < graph.slots(); slot++) {
      slots.delays()[slot] = random.nextFloat();
      slots.weights()[slot] = random.nextFloat() - 0.5f;
    }
  }

  /** Runs the graph from its first cells, and returns the weighted sum of its outputs. */
  double run(Device device, Gradient gradient) {
    cells = firstCells.clone();
    device.newRunner().run(graph, slots, cells, gradient);
    double sum = 0;
    for (int slot = 0; slot < graph.slots(); slot++) {
      sum += (double) slots.weights()[slot] * slots.outputs()[slot];
    }
    return sum;
  }

  private Tensor tensor(int rows, int columns) {
    float[] values = new float[rows * columns];
    for (int i = 0; i < values.length; i++) {
      values[i] = 0.2f * (float) random.nextGaussian();
    }
    tensors.add(new Tensor("t" + tensors.size(), List.of(rows, columns), values));
    return tensors.get(tensors.size() - 1);
  }

  private Matrix matrix(Tensor tensor, int start, int blocks, int outputs, int inputs) {
    int blockStride = (DIMENSION + 1) * tensor.columns();
    return new Matrix(matrices++, tensor, start, blocks, blockStride, outputs, inputs);
  }

  private void addSequence(int stored) {
    int cell = builder.load(DIMENSION, stored);
    int scoreCell = -1;
    for (int step = 0; step < STEPS; step++) {
      builder.beginMoment(1, true);
      int first = embed(Kind.EMBED, cell, -1);
      int second = embed(Kind.EMBED, -1, first);
      int third = embed(Kind.COMBINE, -1, second);
      int nextCell = update(DIMENSION, gates, cell, step, first, second, third);
      int nextScoreCell = update(1, scoreGates, scoreCell, step, first, second, third);
      scores(1, scoreCell, third);
      builder.scores(Kind.SCORES, 0, stack, 0);
      stack.addAll(new int[] {2, 1}, 0, 2);
      scores(WIDE, scoreCell, first);
      stack.add(2);
      scores(2, -1, second);
      scores(3, -1, third);
      builder.choose(stack, 0);
      cell = nextCell;
      scoreCell = nextScoreCell;
      if (!discrete) {
        addIntensities(cell, scoreCell);
      }
    }
    builder.store(DIMENSION, cell, stored);
  }

  private void addIntensities(int cell, int scoreCell) {
    builder.beginMoment(9, false);
    int first = embed(Kind.EMBED, cell, -1);
    int second = embed(Kind.EMBED, cell, first);
    scores(2, scoreCell, second);
    builder.scores(Kind.LOG_INTENSITIES, builder.scalar(tau), stack, 0);
    scores(WIDE, scoreCell, first);
    builder.total(builder.scalar(tau), 0.25f, stack, 0);
    scores(1, -1, second);
    builder.total(0, 1, stack, 0);
    scores(WIDE / 2, -1, first);
    scores(2, -1, second);
    builder.productTotal(builder.scalar(tau), stack, 0);
  }

  private int embed(Kind kind, int cell, int source) {
    int offset = builder.bias(bias, false);
    if (source < 0) {
      sum(cell, offset, -1, -1);
    } else {
      int one = builder.project(square, false, source);
      sum(cell, offset, one, builder.project(overlapping, false, source));
    }
    return builder.embed(kind, DIMENSION, false, stack, 0);
  }

  private void scores(int count, int cell, int source) {
    int offset = builder.bias(rowBias, true);
    int score = builder.project(row, true, source);
    stack.add(count);
    for (int i = 0; i < count; i++) {
      sum(i % 2 == 0 ? cell : -1, score, i % 3 == 0 ? score : -1, offset);
    }
  }

  /**
   * Pushes a cell, a term, and a pool of two instantiations; -1 leaves out the cell or the pool.
   */
  private void sum(int cell, int term, int one, int other) {
    stack.add(cell < 0 || discrete ? 0 : GraphBuilder.ref(cell));
    stack.add(Float.floatToRawIntBits(random.nextFloat()));
    terms(cell >= 0 && discrete ? new int[] {cell, term} : new int[] {term});
    stack.add(one < 0 ? 0 : 1);
    if (one >= 0) {
      stack.add(builder.scalar(beta));
      stack.add(2);
      terms(one);
      terms(one, other);
    }
  }

  /** One rule has one instantiation; after the first step, a second rule has two. */
  private int update(int dimension, Matrix matrix, int cell, int step, int... sources) {
    int[] products = new int[sources.length];
    for (int i = 0; i < sources.length; i++) {
      products[i] = builder.project(matrix, false, sources[i]);
    }
    int offset = dimension == 1 ? products[0] : builder.bias(gateBias, false);
    int[] head = {cell < 0 ? 0 : GraphBuilder.ref(cell), Float.floatToRawIntBits(0.5f)};
    stack.addAll(head, 0, head.length);
    stack.addAll(new int[] {step == 0 ? 1 : 2, 0, 1}, 0, 3);
    terms(offset, products[0]);
    if (step > 0) {
      stack.add(builder.scalar(beta));
      stack.add(2);
      terms(offset, products[1]);
      terms(products[2]);
    }
    return builder.update(dimension, stack, 0);
  }

  private void terms(int... nodes) {
    stack.add(nodes.length);
    for (int node : nodes) {
      stack.add(GraphBuilder.ref(node));
    }
  }
}
