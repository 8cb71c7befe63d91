package dev.ndtt.infer;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.LogFormat;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import dev.ndtt.spi.CompiledProgram;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A conformance case, compiled once for all the tests of inference. */
public record Case(
    String name, CompiledProgram program, Facts facts, Model model, EventLog log, Scoring scoring) {
  private static final Path FOLDER = Path.of("src/test/resources/conformance");
  private static final Map<String, Case> LOADED = new ConcurrentHashMap<>();

  public static List<String> names() {
    try (Stream<Path> folders = Files.list(FOLDER)) {
      return folders
          .filter(Files::isDirectory)
          .map(folder -> folder.getFileName().toString())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Case named(String name) {
    return LOADED.computeIfAbsent(name, Case::load);
  }

  public boolean isDiscrete() {
    return Internals.engine(model).program().schema().discrete();
  }

  /** Returns the same program with initial weights. */
  Model untrained(long seed) {
    return Model.builder(program).facts(facts).seed(seed).warnings(line -> {}).build();
  }

  private static Case load(String name) {
    Path folder = FOLDER.resolve(name);
    String options = read(folder.resolve("case.json"));
    Overrides overrides =
        new Overrides(OptionalInt.empty(), option(options, "time").map("discrete"::equals));
    SourceFile source = new SourceFile("program.ndtt", read(folder.resolve("program.ndtt")));
    CompiledProgram program = Compiler.compile(source, overrides).load();
    Path factsFile = folder.resolve("facts.ndtt");
    Facts facts = Files.exists(factsFile) ? Facts.read(factsFile, line -> {}) : Facts.NONE;
    Model model =
        Model.builder(program)
            .facts(facts)
            .weights(folder.resolve("weights.safetensors"))
            .warnings(line -> {})
            .build();
    Scoring whole =
        Scoring.DEFAULT.withThreads(1).withTiesTogether(option(options, "ties").isPresent());
    Scoring scoring =
        option(options, "from")
            .map(
                from ->
                    from.equals("first") ? whole.fromFirst() : whole.from(Double.parseDouble(from)))
            .orElse(whole);
    EventLog log = EventLog.read(folder.resolve("events.jsonl"), LogFormat.DEFAULT, line -> {});
    return new Case(name, program, facts, model, log, scoring);
  }

  private static Optional<String> option(String json, String flag) {
    Matcher value = Pattern.compile("\"--" + flag + "\",\\s*\"([^\"]+)\"").matcher(json);
    return value.find() ? Optional.of(value.group(1)) : Optional.empty();
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
