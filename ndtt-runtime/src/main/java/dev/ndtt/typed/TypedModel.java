package dev.ndtt.typed;

import dev.ndtt.NdttException;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.State;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.model.Model;
import dev.ndtt.spi.CompiledProgram;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * A model of one program, as its generated facade shows it. It is immutable, and may be shared by
 * any number of threads.
 *
 * @param <S> the program's live states
 */
public abstract class TypedModel<S extends TypedState<?>> {
  private final Model model;
  private final Function<State, S> typing;

  /**
   * For generated code only.
   *
   * @param fingerprint that of the facade's program
   * @throws NdttException if the model is of another program
   */
  protected TypedModel(Model model, String fingerprint, Function<State, S> typing) {
    Schema schema = schemaOf(model);
    if (!schema.fingerprint().equals(fingerprint)) {
      throw new NdttException(
          "this model of %s has other rules than %s; start it with that class's builder()"
              .formatted(schema.sourceName(), getClass().getName()));
    }
    this.model = model;
    this.typing = typing;
  }

  /**
   * For generated code only. Returns the model that was packed with a program.
   *
   * @throws NdttException if no weights were
   */
  protected static Model packed(CompiledProgram program) {
    Model model = Model.builder(program).build();
    if (!Internals.engine(model).isTrained()) {
      throw new NdttException(
          "no weights were packed with %s; pack them with the Maven plugin or ndtt-compile --jar,"
                  .formatted(schemaOf(model).sourceName())
              + " or call load(Path) with a file that ndtt train wrote");
    }
    return model;
  }

  /** Returns the model itself, for scoring, training, sampling and predicting whole logs. */
  public final Model model() {
    return model;
  }

  /** Starts a sequence at time 0. */
  public final S start() {
    return typing.apply(State.start(model));
  }

  /** Starts a sequence at a time. */
  public final S start(double time) {
    return typing.apply(State.start(model, time));
  }

  /** Returns the state at the end of a history. */
  public final S after(Sequence history) {
    return typing.apply(State.after(model, history));
  }

  /** Reads a state that {@link TypedState#save(Path)} wrote. */
  public final S restore(Path file) {
    return typing.apply(State.restore(model, file));
  }

  /** Reads a saved state from a stream, which is left open; the name is for messages. */
  public final S restore(InputStream in, String name) {
    return typing.apply(State.restore(model, in, name));
  }

  private static Schema schemaOf(Model model) {
    return Internals.engine(model).program().schema();
  }
}
