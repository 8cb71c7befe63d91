package dev.ndtt.internal.cpu;

import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.backend.Runner;
import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.graph.Slots;
import org.jspecify.annotations.Nullable;

/** Runs the trunk forward, then each head forward and backward, then the trunk backward. */
final class CpuRunner implements Runner {
  private final Workspace space;
  private final Projections projections;
  private final ScoreProjections scoreProjections;
  private final Embeddings embeddings;
  private final Updates updates;
  private final Intensities intensities;
  private final Choices choices;

  /** For each run of batches that awaits its backward pass: the first, how many, and its tape. */
  private final IntList pending = new IntList();

  CpuRunner(Workspace space, Transposes transposes) {
    this.space = space;
    Scores scores = new Scores(space);
    projections = new Projections(space, transposes);
    scoreProjections = new ScoreProjections(space);
    embeddings = new Embeddings(space);
    updates = new Updates(space);
    intensities = new Intensities(space, scores);
    choices = new Choices(space, scores);
  }

  @Override
  public void run(Graph graph, Slots slots, float[] cells, @Nullable Gradient gradient) {
    space.open(graph, slots, (CpuGradient) gradient);
    projections.open();
    pending.clear();
    forward(graph, 0, cells);
    int trunkTape = space.tapeTop;
    for (int head = 1; head < graph.segments(); head++) {
      space.tapeTop = trunkTape;
      forward(graph, head, cells);
      backward(graph, head);
    }
    backward(graph, 0);
  }

  /** The nodes that write slots also pass their gradients on at once, since they are known. */
  private void forward(Graph graph, int segment, float[] cells) {
    int first = graph.firstBatch(segment);
    int end = graph.firstBatch(segment + 1);
    if (space.differentiating && first < end) {
      int start = graph.valueStart(first);
      space
          .kernels
          .elementwise()
          .clear(space.gradients, start, Graph.pad(graph.valueEnd(end - 1) - start));
    }
    for (int batch = first, count; batch < end; batch += count) {
      int tapeStart = space.tapeTop;
      count = 1;
      Kind kind = graph.kind(batch);
      int parameter = graph.parameter(batch);
      int from = graph.codeStart(batch);
      int to = graph.codeEnd(batch);
      switch (kind) {
        case LOAD, STORE, READ -> copy(kind, parameter, from, to, cells);
        case PROJECT -> projections.forward(parameter, from, to);
        case PROJECT_SCORE -> count = scoreProjections.forward(graph, batch, end);
        case EMBED, COMBINE -> embeddings.forward(kind == Kind.EMBED, parameter, from, to);
        case UPDATE -> updates.forward(parameter, from, to);
        case SCORES -> choices.scores(from, to);
        case CHOOSE -> choices.choose(from, to);
        case LOG_INTENSITIES -> intensities.logs(parameter, from, to);
        case TOTAL -> intensities.totals(parameter, from, to);
        case PRODUCT_TOTAL -> intensities.productTotals(parameter, from, to);
      }
      if (space.differentiating && kind.hasValue()) {
        pending.add(batch);
        pending.add(count);
        pending.add(tapeStart);
      } else {
        space.tapeTop = tapeStart;
      }
    }
  }

  private void backward(Graph graph, int segment) {
    while (!pending.isEmpty() && pending.get(pending.size() - 3) >= graph.firstBatch(segment)) {
      space.tapeTop = pending.pop();
      int count = pending.pop();
      int batch = pending.pop();
      Kind kind = graph.kind(batch);
      int parameter = graph.parameter(batch);
      int from = graph.codeStart(batch);
      int to = graph.codeEnd(batch);
      switch (kind) {
        case PROJECT -> projections.backward(parameter, from, to);
        case PROJECT_SCORE -> scoreProjections.backward(graph, batch, count);
        case EMBED, COMBINE -> embeddings.backward(kind == Kind.EMBED, parameter, from, to);
        case UPDATE -> updates.backward(parameter, from, to);
        default -> {
          // No gradient flows to a stored cell.
        }
      }
    }
    projections.finishMatrixGradients();
  }

  private void copy(Kind kind, int dimension, int from, int to, float[] cells) {
    int[] code = space.code;
    int size = Graph.cellSize(dimension, space.discrete);
    for (int at = from; at < to; at += 2) {
      if (kind == Kind.LOAD) {
        System.arraycopy(cells, code[at + 1], space.values, code[at], size);
      } else if (kind == Kind.STORE) {
        System.arraycopy(space.values, Graph.offset(code[at + 1]), cells, code[at], size);
      } else {
        int source = Graph.offset(code[at + 1]);
        System.arraycopy(space.values, source, space.outputs, code[at], dimension);
      }
    }
  }
}
