package dev.ndtt.internal.cuda.plan;

import dev.ndtt.NdttException;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.graph.Slots;
import dev.ndtt.internal.graph.Tensor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Plans one run: the trunk forward, each head forward and backward, and the trunk backward. Each
 * depth of a segment takes one launch forward and two backward, however wide it is.
 */
public final class Planner {
  private final Plan plan;
  private final Routines routines;
  private final Graph graph;
  private final float[] cells;
  private final boolean differentiates;
  private final Views views;
  private final Level factorLevel;
  private final Level level;

  /**
   * Prepares to plan a graph.
   *
   * @param cells the store that the graph loads cells from
   * @param offsets where each tensor lies among the device's weights
   * @param differentiates whether the run computes a gradient
   */
  public Planner(
      Plan plan,
      Routines routines,
      Graph graph,
      float[] cells,
      ToIntFunction<Tensor> offsets,
      boolean differentiates) {
    this.plan = plan;
    this.routines = routines;
    this.graph = graph;
    this.cells = cells;
    this.differentiates = differentiates;
    views = new Views(graph, offsets);
    factorLevel = new Level(plan, differentiates);
    level = new Level(plan, differentiates);
  }

  /** Replaces what the plan held. */
  public void write(Slots slots) {
    plan.clear();
    int batches = graph.firstBatch(graph.segments());
    plan.append(graph.code(), batches == 0 ? 0 : graph.codeEnd(batches - 1));
    plan.matrices = views.appendTable(plan);
    plan.delays = appendFloats(slots.delays(), 0, graph.slots());
    plan.slotWeights = appendFloats(slots.weights(), 0, differentiates ? graph.slots() : 0);
    plan.values = views.end();
    plan.outputs = graph.slots();
    try {
      addSegments();
    } catch (ArithmeticException e) {
      throw new NdttException(
          "one graph needs more than 8 GB of indexes or gradients on the GPU; use a smaller"
              + " --window, --batch or --dim",
          e);
    }
  }

  private void addSegments() {
    clearAdjoints(0, views.end());
    Runnable trunkBackward = forward(0);
    for (int head = 1; head < graph.segments(); head++) {
      if (head > 1) {
        clearAdjoints(graph.trunkEnd(), graph.floats());
      }
      forward(head).run();
    }
    trunkBackward.run();
    if (differentiates) {
      views.fold(plan);
    }
  }

  private void clearAdjoints(int from, int to) {
    if (differentiates) {
      plan.steps.add(new Plan.Step(Plan.Action.CLEAR_ADJOINTS, from, to - from));
    }
  }

  /** Adds a segment's forward steps, and returns what adds its backward ones, if it has any. */
  private Runnable forward(int segment) {
    Deque<List<Plan.Step>> tape = new ArrayDeque<>();
    Projections projections = new Projections(plan, graph, segment, routines);
    Intensities intensities = new Intensities(plan, routines, views, factorLevel, level);
    int end = graph.firstBatch(segment + 1);
    for (int batch = graph.firstBatch(segment); batch < end; batch++) {
      addBatch(batch, projections, intensities);
      if (batch + 1 == end || graph.depth(batch + 1) != graph.depth(batch)) {
        factorLevel.finish(segment > 0, tape);
        level.finish(segment > 0, tape);
      }
    }
    return () -> {
      if (differentiates) {
        tape.forEach(plan.steps::addAll);
        projections.learn(views);
      }
    };
  }

  private void addBatch(int batch, Projections projections, Intensities intensities) {
    Records records = new Records(graph, batch, views);
    int parameter = graph.parameter(batch);
    switch (graph.kind(batch)) {
      case LOAD -> load(records, parameter);
      case PROJECT, PROJECT_SCORE -> projections.add(batch, level);
      case EMBED -> embed(records, "embed", parameter);
      case COMBINE -> embed(records, "combine", parameter);
      case UPDATE -> update(records, parameter);
      case STORE, READ -> save(records, graph.kind(batch), parameter);
      case SCORES -> intensities.toSlots(records, "score", 0);
      case LOG_INTENSITIES -> intensities.toSlots(records, "log_intensity", parameter);
      case TOTAL -> intensities.total(records, parameter);
      case PRODUCT_TOTAL -> intensities.productTotal(records, parameter);
      case CHOOSE -> intensities.choose(records);
    }
    if (!graph.kind(batch).hasValue()) {
      // All the routines that take scores have one kind of Sum.
      routines.requireFit(records, "score");
    }
  }

  private void embed(Records records, String routine, int dimension) {
    Jobs jobs = new Jobs(plan, routines.number(routine, dimension), 0);
    while (records.hasNext()) {
      int out = records.next();
      int firstPoint = records.next();
      int points = records.next();
      int sum = records.position();
      int edge = records.sum(level, dimension, Graph.pad(dimension), points, 0);
      jobs.add(points * dimension, sum, edge, out, 0, firstPoint, points);
    }
    routines.requireFit(records, routine, dimension);
    level.bothWays(jobs);
  }

  private void update(Records records, int dimension) {
    Jobs jobs = new Jobs(plan, routines.number("update", dimension), 0);
    while (records.hasNext()) {
      jobs.add(dimension, records.position(), records.update(level, dimension));
    }
    level.bothWays(jobs);
  }

  private void load(Records records, int dimension) {
    Jobs jobs = new Jobs(plan, routines.number("load"), 0);
    int stride = Graph.pad(dimension);
    while (records.hasNext()) {
      jobs.add(cellVectors() * dimension, records.next(), plan.words.size(), dimension, stride);
      int stored = records.next();
      for (int vector = 0; vector < cellVectors(); vector++) {
        appendFloats(cells, stored + vector * stride, dimension);
      }
    }
    jobs.dealTo(level.forward);
  }

  private void save(Records records, Kind kind, int dimension) {
    Jobs jobs = new Jobs(plan, routines.number("save"), 0);
    int size = kind == Kind.STORE ? cellVectors() * dimension : dimension;
    while (records.hasNext()) {
      int output = records.next();
      if (kind == Kind.STORE) {
        plan.storedCells.add(new Plan.StoredCell(plan.outputs, output, dimension));
        output = plan.outputs;
        plan.outputs += size;
      }
      jobs.add(size, Graph.offset(records.next()), output, dimension, Graph.pad(dimension));
    }
    jobs.dealTo(level.forward);
  }

  private int cellVectors() {
    return graph.discrete() ? 1 : 3;
  }

  private int appendFloats(float[] source, int from, int count) {
    int start = plan.words.extend(count);
    int[] words = plan.words.array();
    for (int i = 0; i < count; i++) {
      words[start + i] = Float.floatToRawIntBits(source[from + i]);
    }
    return start;
  }
}
