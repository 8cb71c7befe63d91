package dev.ndtt.train;

import java.time.Duration;
import java.util.OptionalDouble;

/** Hears how training goes, on the thread that called {@link Trainer#train}. */
public interface Progress {
  /**
   * Is told, after each optimiser step, how many of an epoch's events are done. Epochs count from
   * 1.
   */
  default void step(int epoch, int epochs, long eventsDone, long events) {}

  /** Is told of each epoch as it ends. */
  default void epoch(Epoch epoch) {}

  /** An epoch that has ended. */
  final class Epoch {
    private final int number;
    private final int epochs;
    private final double training;
    private final double dev;
    private final boolean best;
    private final long events;
    private final Duration duration;

    Epoch(
        int number,
        int epochs,
        double training,
        double dev,
        boolean best,
        long events,
        Duration duration) {
      this.number = number;
      this.epochs = epochs;
      this.training = training;
      this.dev = dev;
      this.best = best;
      this.events = events;
      this.duration = duration;
    }

    /** Returns its number, from 1. */
    public int number() {
      return number;
    }

    /** Returns the number of epochs that will run, unless training stops early. */
    public int epochs() {
      return epochs;
    }

    /** Returns the log-likelihood an event of the training data, as estimated along the way. */
    public double training() {
      return training;
    }

    /** Returns the log-likelihood an event of the dev set, if there is one. */
    public OptionalDouble dev() {
      return Double.isNaN(dev) ? OptionalDouble.empty() : OptionalDouble.of(dev);
    }

    /** Tells whether its weights are the ones to keep so far. */
    public boolean isBest() {
      return best;
    }

    /** Returns the number of events that it trained on. */
    public long events() {
      return events;
    }

    /** Returns how long it took, not counting the dev set. */
    public Duration duration() {
      return duration;
    }
  }
}
