package dev.ndtt.compiler.cli;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import dev.ndtt.spi.CompiledProgram;
import java.util.Map;
import java.util.TreeMap;

/**
 * The model that a command's arguments name, and the logs to go with it. What the model remembers
 * of its training stands in for each flag that is not given.
 */
public final class Inputs {
  public static final Flag WEIGHTS =
      new Flag("weights", "FILE", "the weights that train wrote; a jar may hold its own");

  /** What a command does about weights when {@code --weights} is not given. */
  public enum Fallback {
    /** It takes those packed in the jar, and cannot do without. */
    PACKED,
    /** It takes those packed in the jar, or else initial ones. */
    PACKED_OR_INITIAL,
    /** It takes initial ones. */
    INITIAL
  }

  private final Console console;
  private final ProgramOptions programOptions;
  private final DataOptions dataOptions;
  private final ScoringOptions scoringOptions;
  private final CompiledProgram program;
  private final Model model;

  /**
   * Loads the model. A command need offer only those flags of {@link ProgramOptions}, {@link
   * DataOptions} and {@link ScoringOptions} that mean something to it.
   *
   * @param operand the command's {@code MODEL}
   */
  public Inputs(String operand, Fallback fallback, Arguments arguments, Console console) {
    this.console = console;
    programOptions = new ProgramOptions(arguments);
    dataOptions = new DataOptions(arguments);
    scoringOptions = new ScoringOptions(arguments);
    if (fallback == Fallback.PACKED && !ProgramOptions.isJar(operand)) {
      arguments.require(WEIGHTS);
    }
    var weights = arguments.path(WEIGHTS).map(StoredWeights::read);
    program =
        programOptions.load(operand, weights.map(StoredWeights::notes).orElse(Map.of()), console);

    Model.Builder builder =
        Model.builder(program)
            .warnings(console::warn)
            .device(scoringOptions.device())
            .seed(scoringOptions.scoring(Map.of()).seed());
    programOptions.facts(console).ifPresent(builder::facts);
    if (fallback == Fallback.INITIAL) {
      builder.untrained();
    }
    weights.ifPresent(file -> file.giveTo(builder));
    model = builder.build();
    if (fallback == Fallback.PACKED && !Internals.engine(model).isTrained()) {
      throw new UsageException(operand + " holds no weights; give them with " + WEIGHTS.synopsis());
    }
  }

  public CompiledProgram program() {
    return program;
  }

  public Model model() {
    return model;
  }

  /** Reads the log of {@code --data}. */
  public EventLog log() {
    return dataOptions.read(DataOptions.DATA, model.notes(), console);
  }

  /** Reads another log in the way that the first one was read. */
  public EventLog logLike(EventLog first, Flag file) {
    return dataOptions.read(file, first.format().toMetadata(), console);
  }

  /** Returns how times are spelt, for a command that reads no log. */
  public LogFormat format() {
    return dataOptions.format(model.notes());
  }

  /** Returns how to score, for a command with no {@code --from}. */
  public Scoring scoring() {
    return scoringOptions.scoring(model.notes());
  }

  /** Returns how to score a log, from the time that {@code --from} gives. */
  public Scoring scoring(EventLog log) {
    return scoring(log, ScoringOptions.FROM);
  }

  /** Returns how to score a log, from the time that a flag gives. */
  public Scoring scoring(EventLog log, Flag from) {
    return scoringOptions.scoring(model.notes(), from, log);
  }

  /** Returns what a model that is trained on a log should remember. */
  public Map<String, String> notes(EventLog log) {
    Map<String, String> notes = new TreeMap<>(programOptions.metadata(model.notes()));
    notes.putAll(log.format().toMetadata());
    notes.putAll(scoringOptions.notes());
    return notes;
  }
}
