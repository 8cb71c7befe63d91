package dev.ndtt.internal.graph;

/**
 * What one run of a graph takes and gives, by slot. Each point in time is a slot, and so is each
 * further output. The gradient of a run is that of the sum of {@code weights[s] * outputs[s]}.
 */
public final class Slots {
  private float[] delays = new float[0];
  private float[] weights = new float[0];
  private float[] outputs = new float[0];

  /** Makes room for a graph's slots. What they held is lost. */
  public void fit(Graph graph) {
    if (delays.length < graph.slots()) {
      int length = Math.max(graph.slots(), 2 * delays.length);
      delays = new float[length];
      weights = new float[length];
      outputs = new float[length];
    }
  }

  /** Returns how long after the start of its moment each point lies, in the model's time unit. */
  public float[] delays() {
    return delays;
  }

  public float[] weights() {
    return weights;
  }

  /** Returns the outputs. A run overwrites them all, with 0 where no node writes. */
  public float[] outputs() {
    return outputs;
  }
}
