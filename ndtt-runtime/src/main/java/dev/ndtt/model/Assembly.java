package dev.ndtt.model;

import dev.ndtt.data.Facts;
import dev.ndtt.internal.ground.CellStore;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.SchemaCodec;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.store.Safetensors.Contents;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.weights.Start;
import dev.ndtt.internal.weights.Uses;
import dev.ndtt.internal.weights.Weights;
import dev.ndtt.internal.weights.WeightsFile;
import dev.ndtt.spi.CompiledProgram;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a compiled program's resources, and puts a model together. */
final class Assembly {
  private final CompiledProgram code;
  private final Consumer<String> warnings;
  private final Schema schema;

  Assembly(CompiledProgram code, Consumer<String> warnings) {
    this.code = code;
    this.warnings = warnings;
    try (InputStream in = code.open(CompiledProgram.SCHEMA)) {
      schema = SchemaCodec.read(in);
    } catch (IOException e) {
      throw IoFaults.reading(CompiledProgram.SCHEMA + " of " + code.getClass().getName(), e);
    }
  }

  String packedWeightsName() {
    return packed(CompiledProgram.WEIGHTS);
  }

  Optional<Contents> packedWeights() {
    return read(CompiledProgram.WEIGHTS, in -> Safetensors.read(in, packedWeightsName()));
  }

  Facts packedFacts() {
    return read(
            CompiledProgram.FACTS, in -> Facts.read(in, packed(CompiledProgram.FACTS), warnings))
        .orElse(Facts.NONE);
  }

  Model model(Facts facts, @Nullable Contents file, String fileName, long seed, String device) {
    Weights weights =
        file == null
            ? new Weights(schema, new Uses(schema), Start.untrained(seed), Map.of())
            : WeightsFile.decode(file, fileName, schema, seed, warnings);
    Program program = new Program(code, schema, facts);
    warnOfEmptyInputs(program);
    Engine engine = new Engine(program, weights, file != null, device, warnings);
    return new Model(engine, file == null ? Map.of() : WeightsFile.notes(file.metadata()));
  }

  private void warnOfEmptyInputs(Program program) {
    World start = program.newWorld(new CellStore());
    for (int id = 0; id < schema.relations().size(); id++) {
      Relation relation = program.relation(id);
      if (relation.is(Trait.INPUT) && start.count(id) == 0) {
        warnings.accept(
            "warning: the input %s/%s of %s has no facts; give them with --facts"
                .formatted(relation.functor(), relation.arity(), schema.sourceName()));
      }
    }
  }

  private String packed(String resource) {
    return "the " + resource + " packed with " + schema.sourceName();
  }

  private <T> Optional<T> read(String resource, Function<InputStream, T> reader) {
    try (InputStream in = code.open(resource)) {
      return Optional.of(reader.apply(in));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    } catch (IOException e) {
      throw IoFaults.reading(packed(resource), e);
    }
  }
}
