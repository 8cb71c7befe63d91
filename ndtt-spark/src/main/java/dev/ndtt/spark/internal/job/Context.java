package dev.ndtt.spark.internal.job;

import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.weights.Weights;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import dev.ndtt.spark.internal.log.PartReader;
import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * What every task is given.
 *
 * @param state in training, the {@link Replica} that replaces the image's weights
 */
public record Context(
    Broadcast<ModelImage> image, @Nullable Broadcast<Sums> state, PartReader reader)
    implements Serializable {
  /** Returns a model for one task, whose warnings reach the driver. */
  public Model model() {
    Model shared = image.value().model();
    Weights weights = Internals.engine(shared).weights();
    Engine engine =
        new Engine(
            Internals.engine(shared).program(),
            state == null ? weights : Replica.toWeights(state.value(), weights),
            state == null,
            Engine.CPU,
            reader.warnings()::add);
    return Internals.model(engine, shared.notes());
  }

  public Scoring scoring() {
    return reader.settings().scoring();
  }
}
