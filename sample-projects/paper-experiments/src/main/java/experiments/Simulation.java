package experiments;

import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Sampler;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;

/** Draws logs from programs with random weights, as {@code ndtt sample} does. */
final class Simulation {
  /** No model is trained from this seed, which would start it at the truth. */
  private static final long SOURCE_SEED = 2020;

  private static final List<String> SPLITS = List.of("train", "dev", "test");
  private static final int EVENTS = 21;
  private static final int TYPES = 4;
  private static final int TINY_SIZE = 3;
  private static final int TINY_SEQUENCES = 10;
  private static final double TINY_SPLIT_TIME = 20;

  private Simulation() {}

  /** Returns the facts of a superposition. */
  static Facts processes(int count) {
    List<Atom> atoms = new ArrayList<>();
    for (int process = 1; process <= count; process++) {
      atoms.add(Atom.of("is_process", "" + process));
    }
    for (int type = 1; type <= TYPES; type++) {
      atoms.add(Atom.of("is_type", "" + type));
    }
    return Facts.of(atoms);
  }

  /**
   * Returns the source of a superposition, and leaves its weights in a folder. They are standard
   * normal: initial weights are so small that the events would hardly depend on one another.
   */
  static Model superposition(Lab lab, int processes, Path folder) throws IOException {
    Model.Builder builder =
        lab.model("superposition/structured", Budget.DEFAULT, processes(processes));
    // A model makes each tensor when it first needs it, so it is shown every type, twice.
    Sequence.Builder everyType = Sequence.builder("");
    for (int i = 0; i < 2 * processes * TYPES; i++) {
      everyType.add(i + 1, Atom.of("e", "" + (i / TYPES % processes + 1), "" + (i % TYPES + 1)));
    }
    Model initial = builder.build();
    initial.score(EventLog.of(List.of(everyType.build())));
    Path file = Files.createDirectories(folder).resolve("source.safetensors");
    initial.save(file);

    Safetensors.Contents weights = Safetensors.read(file);
    Random random = new Random(SOURCE_SEED);
    for (Safetensors.Entry tensor : new TreeMap<>(weights.tensors()).values()) {
      for (int i = 0; i < tensor.values().length; i++) {
        tensor.values()[i] = (float) random.nextGaussian();
      }
    }
    Safetensors.write(file, weights);
    return builder.weights(file).build();
  }

  /** Writes those of a training, a dev and a test log that a folder does not have yet. */
  static void splits(Model source, Path folder, int training, int heldOut) throws IOException {
    for (int split = 0; split < SPLITS.size(); split++) {
      if (!Files.exists(file(folder, split))) {
        Sampler sampler = Sampler.of(source, Scoring.DEFAULT.withSeed(split)).withEvents(EVENTS);
        write(sampler.sample(split == 0 ? training : heldOut), file(folder, split));
      }
    }
  }

  /** Fills a folder with small stand-ins for the taxi, football and television data. */
  static void tiny(Lab lab, Path data) throws IOException {
    List<Atom> teams = new ArrayList<>();
    List<Atom> viewers = new ArrayList<>();
    Sequence.Builder releases = Sequence.builder("1");
    for (int i = 1; i <= TINY_SIZE; i++) {
      teams.add(Atom.of("in_team", "a" + i, "a"));
      teams.add(Atom.of("in_team", "b" + i, "b"));
      viewers.add(Atom.of("is_user", "u" + i));
      viewers.add(Atom.of("has_tag", "p" + i, "t" + i % 2));
      releases.add(0, Atom.of("release", "p" + i));
    }
    Model taxi = lab.model("taxi", 2, Facts.NONE).seed(SOURCE_SEED).build();
    splits(taxi, data.resolve("taxi"), TINY_SEQUENCES, TINY_SEQUENCES);
    Model football = source(lab, data, "football", teams);
    splits(football, data.resolve("football"), TINY_SEQUENCES, TINY_SEQUENCES);
    Sequence viewing =
        Sampler.of(source(lab, data, "television", viewers))
            .until(SPLITS.size() * TINY_SPLIT_TIME)
            .sample(EventLog.of(List.of(releases.build())), 1)
            .sequences()
            .get(0);
    for (int split = 0; split < SPLITS.size(); split++) {
      Sequence soFar = viewing.until((split + 1) * TINY_SPLIT_TIME);
      write(EventLog.of(List.of(soFar)), file(data.resolve("television"), split));
    }
  }

  private static Model source(Lab lab, Path data, String study, List<Atom> atoms)
      throws IOException {
    Facts facts = Facts.of(atoms);
    StringWriter text = new StringWriter();
    facts.write(text);
    Lab.write(text.toString(), data.resolve(study).resolve("facts.ndtt"));
    return lab.model(study + "/ndtt", 2, facts).seed(SOURCE_SEED).build();
  }

  private static Path file(Path folder, int split) {
    return folder.resolve(SPLITS.get(split) + ".jsonl");
  }

  private static void write(EventLog log, Path file) throws IOException {
    StringWriter text = new StringWriter();
    log.write(text);
    Lab.write(text.toString(), file);
  }
}
