package experiments;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.ProgramCache;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.data.Facts;
import dev.ndtt.model.Model;
import dev.ndtt.spi.CompiledProgram;
import dev.ndtt.train.Progress;
import dev.ndtt.train.Trained;
import dev.ndtt.train.Trainer;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/** Trains, chooses and tests models. Each model and each test is kept, and never done twice. */
final class Lab {
  private static final String DEV_SCORE = "dev_score";

  private final Path programs;
  private final Path kept;
  private final PrintStream log;
  private final Map<String, CompiledProgram> compiled = new HashMap<>();

  /** A model on a task, before its dimension is chosen. */
  private record Trial(Task task, String program, Budget.Search search, int seed, String name) {}

  Lab(Path programs, Path out, PrintStream log) throws IOException {
    this.programs = programs;
    this.kept = Files.createDirectories(out.resolve("runs"));
    this.log = log;
  }

  /** Starts a model, at a dimension or at {@link Budget#DEFAULT}. */
  Model.Builder model(String program, int dimension, Facts facts) throws IOException {
    SourceFile source = new SourceFile(program + ".ndtt", text(program));
    Overrides overrides =
        new Overrides(
            dimension == Budget.DEFAULT ? OptionalInt.empty() : OptionalInt.of(dimension),
            Optional.empty());
    CompiledProgram code =
        compiled.computeIfAbsent(
            program + dimension,
            key -> ProgramCache.forUser().load(source, overrides, log::println));
    return Model.builder(code).facts(facts).warnings(log::println);
  }

  /** Returns, for each seed, the test of the model that did best on the dev set. */
  List<Outcome> outcomes(Task task, String program, Budget.Search search) throws IOException {
    int digest =
        Objects.hash(
            text(program), task.digest(), search.epochs(), search.batch(), search.window());
    List<Outcome> outcomes = new ArrayList<>();
    for (int seed = 0; seed < search.seeds(); seed++) {
      String name =
          "%s-%s-seed%s-%08x".formatted(task.name(), Path.of(program).getFileName(), seed, digest);
      outcomes.add(outcome(new Trial(task, program, search, seed, name)));
    }
    return outcomes;
  }

  /** Writes a file whole or not at all, so that a run may be stopped at any time. */
  static void write(String text, Path file) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    Path partial = Files.writeString(Path.of(file + ".partial"), text);
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private Outcome outcome(Trial trial) throws IOException {
    Map<Integer, Model> models = candidates(trial);
    int dimension =
        Collections.max(models.keySet(), Comparator.comparing(size -> devScore(models.get(size))));
    Path file = file(trial, dimension, ".test");
    if (!Files.exists(file)) {
      long started = System.nanoTime();
      write(Outcome.of(models.get(dimension), trial.task(), dimension).text(), file);
      done(file, "tested", started);
    }
    return Outcome.parse(Files.readString(file), dimension);
  }

  /** Returns a model for each dimension, but for those whose training fails, unless all do. */
  private Map<Integer, Model> candidates(Trial trial) throws IOException {
    Map<Integer, Model> models = new TreeMap<>();
    int left = trial.search().dimensions().size();
    for (int dimension : trial.search().dimensions()) {
      left--;
      try {
        models.put(dimension, trained(trial, dimension));
      } catch (NdttException e) {
        if (left == 0 && models.isEmpty()) {
          throw e;
        }
        log.println(file(trial, dimension, "").getFileName() + " drops out: " + e.getMessage());
      }
    }
    return models;
  }

  private Model trained(Trial trial, int dimension) throws IOException {
    Task task = trial.task();
    Model.Builder builder = model(trial.program(), dimension, task.facts());
    Path file = file(trial, dimension, ".safetensors");
    if (Files.exists(file)) {
      return builder.weights(file).build();
    }
    long started = System.nanoTime();
    BestDev dev = new BestDev();
    Trainer trainer =
        Trainer.of(builder.seed(trial.seed()).build())
            .scoring(task.train().scoring().withSeed(trial.seed()))
            .dev(task.dev().log(), task.dev().scoring())
            .progress(dev);
    set(trial.search().epochs(), trainer::epochs);
    set(trial.search().batch(), trainer::batch);
    set(trial.search().window(), trainer::window);
    Trained trained = trainer.train(task.train().log());
    Model model = trained.model().withNotes(Map.of(DEV_SCORE, Double.toString(dev.score)));
    model.save(file);
    done(
        file,
        String.format(Locale.ROOT, "dev %.4f at epoch %d", dev.score, trained.bestEpoch()),
        started);
    return model;
  }

  private static void set(int value, IntConsumer option) {
    if (value != Budget.DEFAULT) {
      option.accept(value);
    }
  }

  private Path file(Trial trial, int dimension, String extension) {
    String size = dimension == Budget.DEFAULT ? "" : "-dim" + dimension;
    return kept.resolve(trial.name() + size + extension);
  }

  private String text(String program) throws IOException {
    return Files.readString(programs.resolve(program + ".ndtt"));
  }

  private void done(Path file, String what, long started) {
    double seconds = (System.nanoTime() - started) / 1e9;
    log.printf(Locale.ROOT, "%s: %s, %.0f s%n", file.getFileName(), what, seconds);
  }

  private static double devScore(Model model) {
    return Double.parseDouble(model.notes().get(DEV_SCORE));
  }

  private static final class BestDev implements Progress {
    private double score;

    @Override
    public void epoch(Epoch epoch) {
      if (epoch.isBest()) {
        score = epoch.dev().orElseThrow();
      }
    }
  }
}
