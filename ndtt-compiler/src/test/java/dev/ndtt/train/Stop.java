package dev.ndtt.train;

import dev.ndtt.data.EventLog;
import java.util.concurrent.CancellationException;

/** Breaks off a run with no warning, as a signal would. */
final class Stop implements Progress {
  private int stepsLeft;
  private int epochsLeft;

  private Stop(int steps, int epochs) {
    stepsLeft = steps;
    epochsLeft = epochs;
  }

  static Stop afterSteps(int count) {
    return new Stop(count, Integer.MAX_VALUE);
  }

  static Stop afterEpochs(int count) {
    return new Stop(Integer.MAX_VALUE, count);
  }

  /** Trains until the stop, or to the end if that comes first. */
  void interrupt(Trainer trainer, EventLog log) {
    try {
      trainer.progress(this).train(log);
    } catch (CancellationException expected) {
      // Only the files are left of the run.
    }
  }

  @Override
  public void step(int epoch, int epochs, long eventsDone, long events) {
    if (--stepsLeft == 0) {
      throw new CancellationException();
    }
  }

  @Override
  public void epoch(Epoch epoch) {
    if (--epochsLeft == 0) {
      throw new CancellationException();
    }
  }
}
