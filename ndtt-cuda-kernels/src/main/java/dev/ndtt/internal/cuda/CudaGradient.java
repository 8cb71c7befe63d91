package dev.ndtt.internal.cuda;

import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.cuda.driver.Buffer;
import dev.ndtt.internal.cuda.driver.Gpu;
import dev.ndtt.internal.cuda.plan.Plan;
import dev.ndtt.internal.graph.Tensor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A gradient that is laid out like the weights, with a mark on each line that it uses. */
final class CudaGradient implements Gradient {
  private final Gpu gpu;
  private final Buffer slopes;
  private final Buffer used;
  private List<Resident> tensors = List.of();
  private int lines;

  CudaGradient(Gpu gpu) {
    this.gpu = gpu;
    slopes = gpu.newBuffer();
    used = gpu.newBuffer();
  }

  /** Makes room for the given tensors' gradient, with no line marked yet. */
  void reset(List<Resident> tensors, int lines) {
    slopes.reserve((long) lines * Plan.WARP, 0);
    used.reserve(lines, 0);
    used.fill(0, lines, 0);
    this.tensors = tensors;
    this.lines = lines;
  }

  Buffer slopes() {
    return slopes;
  }

  Buffer used() {
    return used;
  }

  List<Resident> tensors() {
    return tensors;
  }

  int lines() {
    return lines;
  }

  /** Returns the blocks that give each line a warp. */
  int blocks() {
    int warps = Plan.THREADS / Plan.WARP;
    return (lines + warps - 1) / warps;
  }

  @Override
  public Map<Tensor, float[]> read() {
    synchronized (gpu) {
      Map<Tensor, float[]> copy = new LinkedHashMap<>();
      Resident.read(slopes, tensors, key -> copy.computeIfAbsent(key, t -> new float[t.size()]));
      return copy;
    }
  }
}
