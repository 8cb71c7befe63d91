package dev.ndtt.internal.cpu;

import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.simd.Elementwise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The gradients of the tensors in use, side by side in the order of their first use. */
final class CpuGradient implements Gradient {
  private final List<Tensor> tensors = new ArrayList<>();
  private final IdentityHashMap<Tensor, Integer> offsets = new IdentityHashMap<>();
  private float[] values = new float[Graph.ONE + Graph.PAD];
  private int end = Graph.ONE;

  static int length(Tensor tensor) {
    return Graph.pad(tensor.size());
  }

  void clear() {
    Arrays.fill(values, 0, end + Graph.PAD, 0);
    tensors.clear();
    offsets.clear();
    end = Graph.ONE;
  }

  /** Returns where a tensor's gradient starts in {@link #values()}; at first it is zero. */
  int offset(Tensor tensor) {
    Integer known = offsets.get(tensor);
    if (known != null) {
      return known;
    }
    int start = end;
    end += length(tensor);
    // The padding of a tensor's last row adds zeros to whatever follows it.
    if (end + Graph.PAD > values.length) {
      values = Arrays.copyOf(values, Math.max(2 * values.length, end + Graph.PAD));
    }
    tensors.add(tensor);
    offsets.put(tensor, start);
    return start;
  }

  float[] values() {
    return values;
  }

  List<Tensor> tensors() {
    return tensors;
  }

  void add(CpuGradient other, Elementwise elementwise) {
    int from = Graph.ONE;
    for (Tensor tensor : other.tensors) {
      int to = offset(tensor);
      elementwise.add(other.values, from, values, to, length(tensor));
      from += length(tensor);
    }
  }

  double squaredNorm(Elementwise elementwise) {
    return elementwise.squaredNorm(values, Graph.ONE, end - Graph.ONE);
  }

  @Override
  public Map<Tensor, float[]> read() {
    Map<Tensor, float[]> copies = new LinkedHashMap<>();
    for (Tensor tensor : tensors) {
      int start = offset(tensor);
      copies.put(tensor, Arrays.copyOfRange(values, start, start + tensor.size()));
    }
    return copies;
  }
}
