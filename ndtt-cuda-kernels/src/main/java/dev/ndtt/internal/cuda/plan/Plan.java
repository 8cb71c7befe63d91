package dev.ndtt.internal.cuda.plan;

import dev.ndtt.internal.collect.IntList;
import java.util.ArrayList;
import java.util.List;

/** All that one run sends to the device, the steps that it takes there, and the room they need. */
public final class Plan {
  /** The threads of a block. */
  public static final int THREADS = 128;

  /** The lanes of a warp, and the weights of a line. */
  public static final int WARP = 32;

  /** What a step does. All but the first launch a kernel. */
  public enum Action {
    CLEAR_ADJOINTS,
    FORWARD,
    BACKWARD,
    LEARN,
    GATHER_EDGES,
    GATHER_ADJOINTS,
    GATHER_OUTPUTS,
    FOLD
  }

  /** Runs {@code count} tasks that lie at {@code start}, or clears so many adjoints from there. */
  public record Step(Action action, int start, int count) {}

  /** A cell that the run leaves among its outputs, without padding, for the caller's store. */
  public record StoredCell(int output, int storeOffset, int dimension) {}

  final IntList words = new IntList();
  final List<Step> steps = new ArrayList<>();
  final List<StoredCell> storedCells = new ArrayList<>();
  int matrices;
  int delays;
  int slotWeights;
  int values;
  int edges;
  int outputs;

  void clear() {
    words.clear();
    steps.clear();
    storedCells.clear();
    edges = 0;
  }

  /** Appends words, and returns where they start. */
  int append(int[] source, int count) {
    words.addAll(source, 0, count);
    return words.size() - count;
  }

  /** Returns the words to copy to the device. */
  public IntList words() {
    return words;
  }

  public List<Step> steps() {
    return steps;
  }

  public List<StoredCell> storedCells() {
    return storedCells;
  }

  /** Returns the kernels' {@code Layout} for a step. */
  public int[] layout(Step step) {
    return new int[] {matrices, delays, slotWeights, step.start()};
  }

  /** Returns the number of values, and of adjoints. */
  public int values() {
    return values;
  }

  public int edges() {
    return edges;
  }

  /** Returns the number of outputs: the slots, then the stored cells. */
  public int outputs() {
    return outputs;
  }
}
