package dev.ndtt.internal.cpu;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.graph.Slots;
import dev.ndtt.internal.simd.Kernels;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The memory of one runner, and the graph that it is running. The arenas only ever grow. */
final class Workspace {
  final Kernels kernels;
  int[] code = new int[0];
  List<Matrix> matrices = List.of();
  float[] delays = new float[0];
  float[] weights = new float[0];
  float[] outputs = new float[0];
  boolean discrete;
  boolean differentiating;

  float[] values = new float[0];

  /** The gradient of each value, at the same offset. */
  float[] gradients = new float[0];

  /** What a forward pass keeps for its backward pass, which finds it by reserving in step. */
  float[] tape = new float[1024];

  int tapeTop;

  /** Room that is good for one node. */
  float[] scratch = new float[1024];

  /** The gradients of the tensors; see {@link #gradientStart}. */
  float[] tensorGradients = new float[0];

  private final IntList gradientStarts = new IntList();

  Workspace(Kernels kernels) {
    this.kernels = kernels;
  }

  void open(Graph graph, Slots slots, @Nullable CpuGradient gradient) {
    code = graph.code();
    matrices = graph.matrices();
    delays = slots.delays();
    weights = slots.weights();
    outputs = slots.outputs();
    discrete = graph.discrete();
    differentiating = gradient != null;
    tapeTop = Graph.ONE;
    Arrays.fill(outputs, 0, graph.slots(), 0);
    fitValues(graph.floats());
    if (gradient != null) {
      gradient.clear();
      gradientStarts.clear();
      for (int i = 0; i < matrices.size(); i++) {
        gradientStarts.add(gradient.offset(matrices.get(i).tensor()) + matrices.get(i).start());
      }
      tensorGradients = gradient.values();
    }
  }

  /** Makes the values, and their gradients, at least this long; what they held is kept. */
  void fitValues(int floats) {
    if (values.length < floats) {
      values = Arrays.copyOf(values, floats + floats / 4);
      values[Graph.ONE] = 1;
    }
    if (differentiating && gradients.length < values.length) {
      gradients = Arrays.copyOf(gradients, values.length);
    }
  }

  /** Returns where a matrix's first element is in {@link #tensorGradients}. */
  int gradientStart(int matrix) {
    return gradientStarts.get(matrix);
  }

  /** Takes the next stretch of the tape, which may move the tape. */
  int reserve(int length) {
    int start = tapeTop;
    tapeTop = Math.addExact(start, length);
    if (tapeTop > tape.length) {
      tape = Arrays.copyOf(tape, (int) Math.min(Integer.MAX_VALUE - 8, tapeTop * 3L / 2));
    }
    return start;
  }

  /** Returns the scratch array, grown to a length; what it held is kept. */
  float[] scratch(int length) {
    if (length > scratch.length) {
      scratch = Arrays.copyOf(scratch, 2 * length);
    }
    return scratch;
  }

  /** Returns the weight that a beta or a tau stands for in a record. */
  float scalar(int scalar) {
    return scalar == 0 ? 0 : matrices.get(scalar - 1).tensor().values()[0];
  }

  void addToScalar(int scalar, double gradient) {
    if (scalar != 0) {
      tensorGradients[gradientStart(scalar - 1)] += (float) gradient;
    }
  }

  /** {@code beta = 1 + b * b}. */
  float beta(int scalar) {
    return 1 + scalar(scalar) * scalar(scalar);
  }

  void addToBeta(int scalar, float gradient) {
    addToScalar(scalar, 2 * scalar(scalar) * gradient);
  }
}
