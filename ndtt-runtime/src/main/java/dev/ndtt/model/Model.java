package dev.ndtt.model;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.score.Crew;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.LogWarnings;
import dev.ndtt.internal.score.Pass.Item;
import dev.ndtt.internal.score.Scorer;
import dev.ndtt.internal.score.Scorer.Scored;
import dev.ndtt.internal.score.Tally;
import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.store.Safetensors.Contents;
import dev.ndtt.internal.store.Safetensors.Entry;
import dev.ndtt.internal.weights.WeightsFile;
import dev.ndtt.spi.CompiledProgram;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A compiled program with its input facts and its weights. It is immutable, and may be shared by
 * any number of threads. Its methods throw {@link NdttException} for a fault in data or in a file.
 */
public final class Model {
  static {
    Internals.MODEL.give(new Access());
  }

  private final Engine engine;
  private final Map<String, String> notes;

  Model(Engine engine, Map<String, String> notes) {
    this.engine = engine;
    this.notes = Map.copyOf(notes);
  }

  /** Starts a model, with the facts and the weights that were packed with the program, if any. */
  public static Builder builder(CompiledProgram program) {
    return new Builder(program);
  }

  /** Returns the likelihood of a log, taken as {@link Scoring#DEFAULT} says. */
  public Score score(EventLog log) {
    return score(log, Scoring.DEFAULT);
  }

  /** Returns the likelihood of a log. */
  public Score score(EventLog log, Scoring scoring) {
    LogWarnings.ofStrayEvents(engine, log.sequences());
    return withScorer(
        scoring,
        scorer -> new Score(scorer.score(log.sequences()).stream().map(Scored::tally).toList()));
  }

  /** Returns the likelihood of a log, and writes the gradient of its log as a safetensors file. */
  public Score writeGradient(EventLog log, Scoring scoring, Path file) {
    AtomicFile.checkWritable(file);
    List<Sequence> sequences = log.sequences();
    LogWarnings.ofStrayEvents(engine, sequences);
    List<Tally> tallies = sequences.stream().map(sequence -> new Tally()).toList();
    Map<String, Entry> gradient =
        withScorer(
            scoring,
            scorer -> {
              List<Item> items = scorer.score(sequences).stream().map(Scored::item).toList();
              return scorer.gradient(sequences, items, tallies::get);
            });
    Safetensors.write(file, new Contents(gradient, WeightsFile.header("gradient")));
    return new Score(tallies);
  }

  /** Returns how the training log was read, for reading others like it. */
  public LogFormat logFormat() {
    return LogFormat.fromMetadata(notes);
  }

  /**
   * Returns an instant as a time of this model: counted from 1970, in its training log's unit.
   *
   * @throws NdttException if that log had neither dates nor Unix times
   */
  public double time(Instant instant) {
    return Internals.options(logFormat()).clock().time(instant);
  }

  /**
   * Returns the instant that a time of this model stands for.
   *
   * @throws NdttException if its training log had neither dates nor Unix times
   */
  public Instant instant(double time) {
    return Internals.options(logFormat()).clock().instant(time);
  }

  /** Returns the free notes that are stored with the weights. */
  public Map<String, String> notes() {
    return notes;
  }

  /** Returns the same model with more notes, which replace those of the same keys. */
  public Model withNotes(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(notes);
    all.putAll(more);
    return new Model(engine, all);
  }

  /** Writes the weights as a safetensors file. A failure leaves the previous file as it was. */
  public void save(Path file) {
    Safetensors.write(file, contents());
  }

  /** Writes the weights to a stream, and leaves it open. */
  public void save(OutputStream out) throws IOException {
    Safetensors.write(out, contents());
  }

  Engine engine() {
    return engine;
  }

  private Contents contents() {
    engine.weights().completeGroundNames();
    return WeightsFile.encode(engine.weights(), notes);
  }

  private <T> T withScorer(Scoring scoring, Function<Scorer, T> work) {
    Integration integration = scoring.integration(Integration.SCORING);
    try (Device device = engine.openDevice();
        Crew crew = new Crew(engine, device, scoring.threads())) {
      Scorer scorer =
          new Scorer(engine, device, crew, scoring.reading(), integration, scoring.seed());
      T result = work.apply(scorer);
      if (scorer.drewEvents()) {
        LogWarnings.ofDrawnEvents(engine, integration);
      }
      engine.warnOfInitialValues();
      return result;
    }
  }

  /** Gathers the parts of a model. */
  public static final class Builder {
    private final CompiledProgram program;
    private @Nullable Facts facts;
    private @Nullable Contents weights;
    private String weightsName = "";
    private boolean untrained;
    private long seed;
    private String device = Engine.CPU;
    private Consumer<String> warnings = System.err::println;

    private Builder(CompiledProgram program) {
      this.program = Objects.requireNonNull(program);
    }

    /** Gives the input facts, in place of any that were packed with the program. */
    public Builder facts(Facts inputs) {
      facts = Objects.requireNonNull(inputs);
      return this;
    }

    /** Reads the weights from a file, in place of any that were packed with the program. */
    public Builder weights(Path file) {
      return weights(Safetensors.read(file), file.toString());
    }

    /** Reads the weights from a stream, which is left open; the name is for messages. */
    public Builder weights(InputStream in, String name) {
      return weights(Safetensors.read(in, name), name);
    }

    private Builder weights(Contents contents, String name) {
      weights = contents;
      weightsName = name;
      untrained = false;
      return this;
    }

    /** Asks for initial weights, even if trained ones were packed with the program. */
    public Builder untrained() {
      weights = null;
      untrained = true;
      return this;
    }

    /** Seeds the initial value of each tensor that the weights lack. The default is 0. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** Chooses where to score and train: {@code cpu}, the default, or {@code cuda}. */
    public Builder device(String name) {
      device = Objects.requireNonNull(name);
      return this;
    }

    /** Takes each warning and note as a line. They go to standard error by default. */
    public Builder warnings(Consumer<String> lines) {
      warnings = Objects.requireNonNull(lines);
      return this;
    }

    /** Derives what follows from the facts, checks the weights, and returns the model. */
    public Model build() {
      Assembly assembly = new Assembly(program, warnings);
      if (weights == null && !untrained) {
        assembly.packedWeights().ifPresent(packed -> weights(packed, assembly.packedWeightsName()));
      }
      return assembly.model(
          facts == null ? assembly.packedFacts() : facts, weights, weightsName, seed, device);
    }
  }
}
