package dev.ndtt.spark.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compilation;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.ModelJar;
import dev.ndtt.compiler.ModelJarWriter;
import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.compiler.cli.Console;
import dev.ndtt.compiler.cli.Inputs;
import dev.ndtt.compiler.cli.ProgramOptions;
import dev.ndtt.data.Facts;
import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.weights.WeightsFile;
import dev.ndtt.model.Model;
import dev.ndtt.spi.CompiledProgram;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A model as bytes, to be shipped or saved. Spark keeps one copy of a broadcast in each executor,
 * so the program is loaded and grounded once there, however many tasks use it.
 */
public final class ModelImage implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final String PROGRAM = "/program.jar";
  private static final String PROGRAM_NAME = "/program.name";
  private static final String FACTS = "/" + CompiledProgram.FACTS;
  private static final String WEIGHTS = "/" + CompiledProgram.WEIGHTS;

  private final byte[] jar;

  /** Chooses among the jar's programs; empty for its only one. */
  private final String name;

  /** Null stands for the facts in the jar. */
  private final byte @Nullable [] facts;

  private final byte[] weights;
  private transient @Nullable Model model;

  private ModelImage(byte[] jar, String name, byte @Nullable [] facts, byte[] weights) {
    this.jar = jar;
    this.name = name;
    this.facts = facts;
    this.weights = weights;
  }

  /**
   * Loads the model that a command names, compiling it if it is a file of rules.
   *
   * @param packedWeights whether the jar's weights stand in for {@code --weights}
   */
  static ModelImage open(
      String operand,
      boolean packedWeights,
      Arguments arguments,
      Storage storage,
      Console console) {
    ProgramOptions options = new ProgramOptions(arguments);
    String file = arguments.text(Inputs.WEIGHTS).orElse("");
    byte[] weights = file.isEmpty() ? new byte[0] : storage.read(file);
    Map<String, String> notes =
        file.isEmpty()
            ? Map.of()
            : WeightsFile.notes(
                Safetensors.read(new ByteArrayInputStream(weights), file).metadata());
    String name = "";
    byte[] jar;
    CompiledProgram program;
    if (ProgramOptions.isJar(operand)) {
      program = options.load(operand, notes, console);
      int end = operand.matches("(?is).*\\.jar") ? operand.length() : operand.lastIndexOf('#');
      name = operand.substring(Math.min(end + 1, operand.length()));
      jar = storage.read(operand.substring(0, end));
    } else {
      Compilation rules =
          Compiler.compile(ProgramOptions.source(operand, console), options.overrides(notes));
      jar = Storage.written(new ModelJarWriter().add(rules, null, Facts.NONE)::write);
      rules.messages().forEach(console::warn);
      program = Storage.throughFile(jar, ModelJar::open);
    }
    Model.Builder builder = Model.builder(program).warnings(console::warn);
    Optional<Facts> facts = options.facts(console);
    facts.ifPresent(builder::facts);
    if (!file.isEmpty()) {
      builder.weights(new ByteArrayInputStream(weights), file);
    } else if (!packedWeights) {
      builder.untrained();
    }
    byte[] spelt =
        facts.map(all -> bytes(out -> all.write(new OutputStreamWriter(out, UTF_8)))).orElse(null);
    ModelImage image = new ModelImage(jar, name, spelt, weights);
    image.model = builder.build();
    return image;
  }

  /** Reads and checks what {@link #save} wrote. */
  public static ModelImage load(String folder, Storage storage, Consumer<String> warnings) {
    ModelImage image =
        new ModelImage(
            storage.read(folder + PROGRAM),
            new String(storage.read(folder + PROGRAM_NAME), UTF_8),
            storage.exists(folder + FACTS) ? storage.read(folder + FACTS) : null,
            storage.read(folder + WEIGHTS));
    try {
      image.model = image.build(warnings);
    } catch (NdttException e) {
      throw new NdttException(folder + ": " + e.getMessage(), e);
    }
    return image;
  }

  /** Writes ordinary files, which {@code ndtt} reads too. */
  public void save(String folder, Storage storage) {
    storage.write(folder + PROGRAM, jar);
    storage.write(folder + PROGRAM_NAME, name.getBytes(UTF_8));
    if (facts != null) {
      storage.write(folder + FACTS, facts);
    }
    storage.write(folder + WEIGHTS, weights());
  }

  /** Returns the image of the same program and facts with the weights of another model. */
  ModelImage with(Model other) {
    ModelImage image = new ModelImage(jar, name, facts, bytes(other::save));
    image.model = other;
    return image;
  }

  /** Returns the content of the weights file. */
  public byte[] weights() {
    return weights.length > 0 ? weights : bytes(model()::save);
  }

  /** Returns the model. Loading it warns of nothing here, as the driver has done so. */
  public synchronized Model model() {
    if (model == null) {
      model = build(line -> {});
    }
    return model;
  }

  private Model build(Consumer<String> warnings) {
    Model.Builder builder =
        Model.builder(
            Storage.throughFile(jar, file -> ModelJar.open(file, name.isEmpty() ? null : name)));
    if (facts != null) {
      builder.facts(Facts.read(new ByteArrayInputStream(facts), CompiledProgram.FACTS, warnings));
    }
    if (weights.length > 0) {
      builder.weights(new ByteArrayInputStream(weights), CompiledProgram.WEIGHTS);
    }
    return builder.warnings(warnings).build();
  }

  static byte[] bytes(AtomicFile.Content content) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
