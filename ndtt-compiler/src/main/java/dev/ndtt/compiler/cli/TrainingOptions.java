package dev.ndtt.compiler.cli;

import dev.ndtt.train.Trainer;
import java.util.Optional;

/** The flags of training. What is not given, the trainer chooses from the data. */
public final class TrainingOptions {
  public static final Flag OUT = new Flag("out", "FILE", "where the weights go, as safetensors");
  public static final Flag DEV =
      new Flag("dev", "FILE", "a log to judge by: stop early, and keep the best weights");
  public static final Flag HOLDOUT =
      new Flag(
          "holdout",
          "FRACTION",
          "take the dev log from the data: by sequence, or by time if there is only one");
  public static final Flag DEV_FROM =
      new Flag("dev-from", "T|first", "as --from, for the dev log (default: the same)");
  public static final Flag EPOCHS =
      new Flag("epochs", "N", "passes over the data; with a dev log, the most");
  public static final Flag BATCH = new Flag("batch", "SEQUENCES", "the size of a minibatch");
  public static final Flag WINDOW =
      new Flag(
          "window",
          "STEPS",
          "cut back-propagation, and take an optimiser step, every so many steps of a sequence");
  public static final Flag LEARNING_RATE = new Flag("lr", "X", "the highest learning rate");
  public static final Flag RESUME =
      Flag.toggle("resume", "go on from the checkpoint that a stopped run left beside --out");
  public static final Flag.Group GROUP =
      Flag.Group.of(
          "Training (what is not given is chosen from the data)",
          OUT,
          DEV,
          HOLDOUT,
          DEV_FROM,
          EPOCHS,
          BATCH,
          WINDOW,
          LEARNING_RATE,
          RESUME,
          new Flag(
              Inputs.WEIGHTS.name(), "FILE", "start from these weights, not from initial ones"),
          Results.JSON);

  private final Arguments arguments;
  private final Optional<Double> holdout;
  private final Optional<Integer> epochs;
  private final Optional<Integer> batch;
  private final Optional<Integer> window;
  private final Optional<Double> learningRate;

  /** Reads the flags, and refuses bad values before any work is done. */
  public TrainingOptions(Arguments arguments) {
    this.arguments = arguments;
    arguments.forbidBoth(DEV, HOLDOUT);
    if (!arguments.has(HOLDOUT)) {
      arguments.needs(DEV_FROM, DEV);
    }
    holdout = arguments.positive(HOLDOUT, 1);
    epochs = arguments.integer(EPOCHS, 1);
    batch = arguments.integer(BATCH, 1);
    window = arguments.integer(WINDOW, 1);
    learningRate = arguments.positive(LEARNING_RATE, Double.POSITIVE_INFINITY);
  }

  /** Returns the share of the data to set aside. */
  public Optional<Double> holdout() {
    return holdout;
  }

  /** Returns the flag that says where scoring of the dev log starts. */
  public Flag devFrom() {
    return arguments.has(DEV_FROM) ? DEV_FROM : ScoringOptions.FROM;
  }

  /** Sets the epochs, the batch, the window, the learning rate, and whether to resume. */
  public void applyTo(Trainer trainer) {
    epochs.ifPresent(trainer::epochs);
    batch.ifPresent(trainer::batch);
    window.ifPresent(trainer::window);
    learningRate.ifPresent(trainer::learningRate);
    trainer.resume(arguments.has(RESUME));
  }
}
