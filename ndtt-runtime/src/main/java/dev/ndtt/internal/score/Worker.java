package dev.ndtt.internal.score;

import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.backend.Runner;
import dev.ndtt.internal.graph.Slots;
import dev.ndtt.internal.record.Recorder;
import dev.ndtt.internal.record.Stepper;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** All that one thread needs to record graphs and to run them. */
public final class Worker {
  private final Recorder recorder;
  private final Stepper stepper;
  private final Runner runner;
  private final Slots slots = new Slots();
  private final Recording recording = new Recording();

  public Worker(Engine engine, Device device) {
    recorder = new Recorder(engine.program(), engine.weights(), device.headFloats());
    stepper = new Stepper(recorder);
    runner = device.newRunner();
  }

  public Recorder recorder() {
    return recorder;
  }

  public Stepper stepper() {
    return stepper;
  }

  public Runner runner() {
    return runner;
  }

  /** Returns a recording to fill, for a caller that runs it before it asks again. */
  public Recording recording() {
    return recording;
  }

  /** Returns the slots, which hold the outputs of the last run. */
  public Slots slots() {
    return slots;
  }

  /**
   * Runs a recording, and returns the store of cells, which it may have had to replace.
   *
   * @param seed places the points of Monte Carlo
   */
  public float[] run(Recording recording, float[] cells, long seed, @Nullable Gradient gradient) {
    float[] store = withRoom(cells, recording.cellFloats);
    slots.fit(recording.graph());
    recording.ledger().fill(slots, recording.graph().slots(), seed);
    runner.run(recording.graph(), slots, store, gradient);
    return store;
  }

  /** Returns a store of cells, or a longer copy if it is too short. */
  public static float[] withRoom(float[] cells, int floats) {
    return cells.length >= floats
        ? cells
        : Arrays.copyOf(cells, (int) Math.min(Integer.MAX_VALUE - 8, floats + floats / 4L));
  }
}
