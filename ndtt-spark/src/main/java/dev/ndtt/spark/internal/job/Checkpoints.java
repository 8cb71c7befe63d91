package dev.ndtt.spark.internal.job;

import dev.ndtt.NdttException;
import dev.ndtt.internal.fit.Checkpoint;
import dev.ndtt.internal.weights.Weights;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/** The checkpoint file of a run, if it has one. The run's digest starts with its partitions. */
final class Checkpoints {
  private static final Duration EVERY = Duration.ofMinutes(2);

  private final String file;
  private final Storage storage;
  private final boolean resuming;
  private long lastWritten = System.nanoTime();

  Checkpoints(String file, boolean resume, Job job) {
    this.file = file;
    storage = job.storage();
    boolean exists = !file.isEmpty() && storage.exists(file);
    resuming = resume && exists;
    if (!file.isEmpty()) {
      storage.checkWritable(file);
    }
    if (resume && !exists) {
      job.console.warn("note: there is no " + file + ", so training starts afresh");
    } else if (exists && !resume) {
      job.console.warn(
          "warning: %s is from a stopped run, and will be replaced; --resume goes on from it"
              .formatted(file));
    }
  }

  /** Returns the number of partitions of the run that is resumed. */
  Optional<Integer> partitions() {
    String run = resuming ? read(Checkpoint::runOf) : "";
    return run.matches("[1-9]\\d{0,8} .*")
        ? Optional.of(Integer.valueOf(run.substring(0, run.indexOf(' '))))
        : Optional.empty();
  }

  /** Returns where the run starts, having restored the weights if it is resumed. */
  Checkpoint begin(String run, Weights weights) {
    return resuming ? read(local -> Checkpoint.read(local, run, weights)) : Checkpoint.start(run);
  }

  private <T> T read(Function<Path, T> reader) {
    return storage.read(
        file,
        local -> {
          try {
            return reader.apply(local);
          } catch (NdttException e) {
            // The reader may have been given a copy.
            throw new NdttException(
                String.valueOf(e.getMessage()).replace(local.toString(), file), e);
          }
        });
  }

  boolean isDue() {
    return System.nanoTime() - lastWritten >= EVERY.toNanos();
  }

  void write(Checkpoint state, Weights weights) {
    if (!file.isEmpty()) {
      storage.write(file, local -> state.write(local, weights));
    }
    lastWritten = System.nanoTime();
  }

  void delete() {
    if (!file.isEmpty()) {
      storage.delete(file);
    }
  }
}
