package dev.ndtt.internal.cuda.plan;

import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.graph.Tensor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * A graph's matrices, as views of their tensors. Views may overlap, so each has a gradient of its
 * own, after the graph's adjoints, and those are folded into the tensors' at the end.
 */
final class Views {
  private final List<Matrix> matrices;
  private final ToIntFunction<Tensor> offsets;
  private final int[] adjoints;

  Views(Graph graph, ToIntFunction<Tensor> offsets) {
    this.matrices = graph.matrices();
    this.offsets = offsets;
    adjoints = new int[matrices.size() + 1];
    adjoints[0] = graph.floats();
    for (int index = 0; index < matrices.size(); index++) {
      adjoints[index + 1] = Math.addExact(adjoints[index], size(matrices.get(index)));
    }
  }

  static int size(Matrix matrix) {
    return matrix.blocks() * matrix.outputs() * matrix.inputs();
  }

  /** Returns where a matrix's gradient lies among the adjoints. */
  int adjoint(int matrix) {
    return adjoints[matrix];
  }

  /** Returns where the last of them ends. */
  int end() {
    return adjoints[matrices.size()];
  }

  /** Reserves edges that all belong to beta or tau, unless that is named 0. */
  void scalarEdges(Gather gather, int scalar, int count) {
    if (scalar != 0) {
      gather.toFloats(adjoint(scalar - 1), 1, gather.reserve(count), count);
    }
  }

  /** Appends a {@code Matrix} for each, and returns where they start. */
  int appendTable(Plan plan) {
    int start = plan.words.size();
    for (Matrix matrix : matrices) {
      plan.words.add(offsets.applyAsInt(matrix.tensor()) + matrix.start());
      plan.words.add(matrix.blockStride());
      plan.words.add(matrix.tensor().columns());
    }
    return start;
  }

  /** Adds the step that writes the gradient of each tensor. */
  void fold(Plan plan) {
    Map<Tensor, List<Integer>> byTensor = new LinkedHashMap<>();
    for (int index = 0; index < matrices.size(); index++) {
      byTensor
          .computeIfAbsent(matrices.get(index).tensor(), tensor -> new ArrayList<>())
          .add(index);
    }
    Jobs jobs = new Jobs(plan, 0, 0);
    byTensor.forEach(
        (tensor, views) -> {
          int start = plan.words.size();
          views.forEach(index -> appendView(plan, index));
          int items = (tensor.size() + Plan.WARP - 1) / Plan.WARP * Plan.WARP;
          jobs.add(items, offsets.applyAsInt(tensor), tensor.columns(), start, views.size());
        });
    Launch launch = new Launch();
    jobs.dealTo(launch);
    launch.finish(plan, Plan.Action.FOLD, plan.steps);
  }

  private void appendView(Plan plan, int index) {
    Matrix matrix = matrices.get(index);
    plan.words.add(matrix.start());
    plan.words.add(matrix.blocks());
    plan.words.add(matrix.blockStride());
    plan.words.add(matrix.outputs());
    plan.words.add(matrix.inputs());
    plan.words.add(adjoints[index]);
  }
}
