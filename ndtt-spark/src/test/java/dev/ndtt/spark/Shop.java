package dev.ndtt.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.ModelJar;
import dev.ndtt.compiler.ModelJarWriter;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.LogFormat;
import dev.ndtt.model.Model;
import dev.ndtt.train.Trainer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** A small program with its facts, a simulated log and trained weights, made once for all tests. */
final class Shop {
  static final List<String> ITEMS = List.of("tea", "07", "7");
  static final Path FOLDER = folder();
  static final Path RULES = write("shop.ndtt", resource());
  static final Path FACTS = write("facts.ndtt", "item(tea). item(\"07\"). item(7).");
  static final Path JAR = jar("shop.jar", null, Facts.NONE);
  static final List<Line> LINES = simulate(1, 96);
  static final Path CSV = write("log.csv", csv(LINES));
  static final Path WEIGHTS = FOLDER.resolve("shop.safetensors");
  static final Model MODEL =
      Trainer.of(builder().build()).epochs(2).output(WEIGHTS).train(read(CSV)).model();
  static final List<Object> TRAINED = List.of(JAR, "--facts", FACTS, "--weights", WEIGHTS);

  private Shop() {}

  record Line(String sequence, double time, String event) {}

  /** Interleaves its sequences. Many times are equal, and some sequences have init or eos rows. */
  static List<Line> simulate(long seed, int sequences) {
    Random random = new Random(seed);
    List<Line> lines = new ArrayList<>();
    for (int number = 0; number < sequences; number++) {
      String name = "s" + number;
      int quarters = 1;
      if (number % 3 == 0) {
        lines.add(new Line(name, 0.125, "init"));
      }
      for (int order = 4 + random.nextInt(12); order > 0; order--) {
        String item = ITEMS.get(Math.min(random.nextInt(3), random.nextInt(3)));
        quarters += 1 + random.nextInt(8);
        lines.add(new Line(name, quarters / 4.0, "order(" + item + ")"));
        quarters += random.nextInt(3);
        lines.add(new Line(name, quarters / 4.0, "pay(" + item + ")"));
        if (random.nextInt(8) == 0) {
          lines.add(new Line(name, quarters / 4.0, "sale"));
        }
      }
      if (number % 2 == 0) {
        lines.add(new Line(name, quarters / 4.0 + 1, "eos"));
      }
    }
    lines.sort(Comparator.comparingDouble(Line::time));
    return lines;
  }

  static String csv(List<Line> lines) {
    return lines.stream()
        .map(line -> line.sequence() + "," + line.time() + "," + line.event() + "\n")
        .collect(Collectors.joining("", "sequence,time,event\n", ""));
  }

  static Model.Builder builder() {
    return Model.builder(ModelJar.open(JAR))
        .facts(Facts.read(FACTS, line -> {}))
        .warnings(line -> {});
  }

  static EventLog read(Path file) {
    return EventLog.read(file, LogFormat.DEFAULT, line -> {});
  }

  static Path jar(String name, Path weights, Facts facts) {
    var rules = Compiler.compile(new SourceFile("shop.ndtt", resource()), Overrides.NONE);
    new ModelJarWriter().add(rules, weights, facts).write(FOLDER.resolve(name));
    return FOLDER.resolve(name);
  }

  static Path write(String name, String text) {
    try {
      Path file = FOLDER.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path folder() {
    try {
      return Files.createTempDirectory(Path.of("target"), "shop ").toAbsolutePath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource() {
    try (InputStream in = Shop.class.getResourceAsStream("/shop.ndtt")) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
