package dev.ndtt.compiler.cli;

import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.TextFiles;
import dev.ndtt.internal.weights.WeightsFile;
import dev.ndtt.model.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * A weights file, whose notes are needed to compile the program and whose tensors are needed after
 * that. It is read just once, as it may be a pipe, or be replaced by a run of training.
 */
final class StoredWeights {
  private final String name;
  private final byte[] bytes;

  private StoredWeights(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  static StoredWeights read(Path file) {
    try (InputStream in = TextFiles.open(file)) {
      return new StoredWeights(TextFiles.name(file), in.readAllBytes());
    } catch (IOException e) {
      throw IoFaults.reading(TextFiles.name(file), e);
    }
  }

  Map<String, String> notes() {
    return WeightsFile.notes(Safetensors.read(new ByteArrayInputStream(bytes), name).metadata());
  }

  void giveTo(Model.Builder builder) {
    builder.weights(new ByteArrayInputStream(bytes), name);
  }
}
