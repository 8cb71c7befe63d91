package dev.ndtt.train;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.internal.fit.Plan;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Trains with Adam, a clipped gradient and a learning rate that falls along a cosine. What is not
 * set is chosen from the data. On one machine and device, the same seed gives the same weights,
 * whatever the number of threads.
 *
 * <pre>{@code
 * Model trained = Trainer.of(model).dev(devLog).output(path).train(log).model();
 * }</pre>
 */
public final class Trainer {
  final Model model;
  Scoring scoring = Scoring.DEFAULT;
  @Nullable EventLog dev;
  @Nullable Scoring devScoring;
  @Nullable Path output;
  boolean resume;
  Progress progress = new Progress() {};
  Duration checkpointEvery = Duration.ofMinutes(2);
  private int epochs;
  private int batch;
  private int window;
  private double learningRate;

  private Trainer(Model model) {
    this.model = Objects.requireNonNull(model);
  }

  /** Starts from a model's weights if it is trained, and otherwise from ones that suit the data. */
  public static Trainer of(Model model) {
    return new Trainer(model);
  }

  /** Says how the likelihood is taken, and gives the seed and the threads. */
  public Trainer scoring(Scoring how) {
    scoring = Objects.requireNonNull(how);
    return this;
  }

  /**
   * Stops early, and keeps the weights that do best on a log that is read as the training log is.
   */
  public Trainer dev(EventLog log) {
    dev = Objects.requireNonNull(log);
    devScoring = null;
    return this;
  }

  /** As {@link #dev(EventLog)}, but takes the ties and the scored part from {@code how}. */
  public Trainer dev(EventLog log, Scoring how) {
    dev = Objects.requireNonNull(log);
    devScoring = Objects.requireNonNull(how);
    return this;
  }

  /** Sets the number of passes over the data. */
  public Trainer epochs(int count) {
    epochs = positive(count, "epochs");
    return this;
  }

  /** Sets the most sequences in a minibatch. */
  public Trainer batch(int sequences) {
    batch = positive(sequences, "batch");
    return this;
  }

  /** Cuts back-propagation, and takes an optimiser step, every so many steps of a sequence. */
  public Trainer window(int steps) {
    window = positive(steps, "window");
    return this;
  }

  /** Sets the highest learning rate. */
  public Trainer learningRate(double rate) {
    if (!(rate > 0 && Double.isFinite(rate))) {
      throw new IllegalArgumentException("the learning rate must be above 0, not " + rate);
    }
    learningRate = rate;
    return this;
  }

  /**
   * Saves the weights to a file at the end. Until then a checkpoint, named as the file with {@code
   * .checkpoint} added, is written after every epoch and every two minutes.
   */
  public Trainer output(Path file) {
    output = Objects.requireNonNull(file);
    return this;
  }

  /** Says whether to go on from the checkpoint of {@link #output}, if there is one. */
  public Trainer resume(boolean fromCheckpoint) {
    resume = fromCheckpoint;
    return this;
  }

  /** Says who hears how training goes. */
  public Trainer progress(Progress listener) {
    progress = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * Trains, and returns a new model; the one that it started from does not change.
   *
   * @throws NdttException for a fault in the data, or a file that cannot be written
   */
  public Trained train(EventLog log) {
    if (resume && output == null) {
      throw new IllegalStateException("there is no checkpoint to resume from without an output");
    }
    return new Run(this, log).finish();
  }

  Plan.Wishes wishes() {
    return new Plan.Wishes(epochs, batch, window, learningRate);
  }

  private static int positive(int count, String what) {
    if (count < 1) {
      throw new IllegalArgumentException(what + " must be at least 1, not " + count);
    }
    return count;
  }
}
