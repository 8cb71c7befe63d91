package dev.ndtt.internal.cuda.plan;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.graph.Matrix;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Plans the products of one segment: see project.cuh. All the rows of a matrix are listed together,
 * so that its gradient is one product after the segment's backward pass, whatever their depths.
 */
final class Projections {
  private static final int RECORD_FIELDS = 3;
  private static final int ROW_FIELDS = 2;
  private static final int TILE = 32;
  private static final int DOT_ROWS = Plan.THREADS / 8;
  private static final int LEARN_ROWS = 256;

  /** A matrix and a routine, with the place and the number of their rows. */
  private static final class Use {
    int index;
    boolean score;
    int routine;
    int start;
    int rows;
    int listed;
  }

  private final Plan plan;
  private final Graph graph;
  private final int[] code;
  private final Map<Integer, Use> uses = new LinkedHashMap<>();

  Projections(Plan plan, Graph graph, int segment, Routines routines) {
    this.plan = plan;
    this.graph = graph;
    this.code = graph.code();
    for (int batch = graph.firstBatch(segment); batch < graph.firstBatch(segment + 1); batch++) {
      if (graph.kind(batch) == Kind.PROJECT || graph.kind(batch) == Kind.PROJECT_SCORE) {
        Use use = uses.computeIfAbsent(key(batch), key -> new Use());
        use.index = graph.parameter(batch);
        use.score = graph.kind(batch) == Kind.PROJECT_SCORE;
        for (int at = graph.codeStart(batch); at < graph.codeEnd(batch); at += RECORD_FIELDS) {
          use.rows += code[at + 2];
        }
      }
    }
    for (Use use : uses.values()) {
      Matrix matrix = graph.matrices().get(use.index);
      use.start = plan.words.extend(Math.multiplyExact(ROW_FIELDS, use.rows));
      use.routine =
          use.score
              ? routines.number("dot", matrix.inputs())
              : routines.number("project", matrix.blocks(), matrix.outputs(), matrix.inputs());
    }
  }

  private int key(int batch) {
    return 2 * graph.parameter(batch) + (graph.kind(batch) == Kind.PROJECT_SCORE ? 1 : 0);
  }

  void add(int batch, Level level) {
    Use use = Objects.requireNonNull(uses.get(key(batch)));
    Matrix matrix = graph.matrices().get(use.index);
    int inputs = matrix.inputs();
    int first = use.listed;
    int firstEdge = level.adjoints.reserve(0);
    boolean passesBack = false;
    for (int at = graph.codeStart(batch); at < graph.codeEnd(batch); at += RECORD_FIELDS) {
      int ref = code[at + 1];
      int points = code[at + 2];
      for (int point = 0; point < points; point++) {
        int row = use.start + ROW_FIELDS * use.listed++;
        plan.words.set(row, code[at] + point * (use.score ? 1 : matrix.paddedOutputs()));
        plan.words.set(row + 1, Graph.offset(ref) + point * Graph.pad(inputs));
      }
      if (level.differentiates()) {
        int edge = level.adjoints.reserve(points * inputs);
        level.adjoints.toPoints(ref, inputs, Graph.pad(inputs), edge, points);
        passesBack |= Graph.offset(ref) != Graph.ONE;
      }
    }
    int step = use.score ? DOT_ROWS : TILE;
    for (int row = first; row < use.listed; row += step) {
      int rows = Math.min(step, use.listed - row);
      addTiles(level.forward, use, row, rows, tiles(matrix.blocks() * matrix.outputs()), 0);
      if (passesBack) {
        addTiles(level.backward, use, row, rows, tiles(inputs), firstEdge + (row - first) * inputs);
      }
    }
  }

  /** Adds the steps that add this segment's share to each matrix's gradient. */
  void learn(Views views) {
    Launch launch = new Launch();
    Gather gather = new Gather(plan);
    for (Use use : uses.values()) {
      Matrix matrix = graph.matrices().get(use.index);
      int size = Views.size(matrix);
      int tiles = tiles(matrix.blocks() * matrix.outputs()) * tiles(matrix.inputs());
      int parts = use.score ? Plan.THREADS / Plan.WARP : 1;
      int firstEdge = gather.reserve(0);
      for (int row = 0; row < use.rows; row += LEARN_ROWS) {
        int rows = Math.min(LEARN_ROWS, use.rows - row);
        addTiles(launch, use, row, rows, tiles, gather.reserve(parts * size));
      }
      int rows = (gather.reserve(0) - firstEdge) / size;
      gather.toFloats(views.adjoint(use.index), size, firstEdge, rows);
    }
    launch.finish(plan, Plan.Action.LEARN, plan.steps);
    gather.finish(Plan.Action.GATHER_ADJOINTS, false, plan.steps);
  }

  /** A block that computes scores runs over whole rows, so it has one tile. */
  private static void addTiles(Launch launch, Use use, int row, int rows, int tiles, int edge) {
    for (int tile = 0; tile < (use.score ? 1 : tiles); tile++) {
      launch.add(use.routine, use.index, use.start + ROW_FIELDS * row, rows, tile, edge);
    }
  }

  private static int tiles(int length) {
    return (length + TILE - 1) / TILE;
  }
}
