package dev.ndtt.maven;

import dev.ndtt.NdttException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Fits a program to an event log, and packs its weights and facts with its class. It trains again
 * only when the program, a file or an option has changed.
 */
@Mojo(name = "train", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the parameters.
public final class TrainMojo extends NdttMojo {
  /** Where the programs are. */
  @Parameter(defaultValue = "${project.basedir}/src/main/ndtt")
  private File sourceDirectory;

  /** The class of the program to train, such as com.example.Football, if there are several. */
  @Parameter private @Nullable String program;

  /** The event log to learn from. */
  @Parameter(required = true)
  private File data;

  /** A log to judge by: training stops early, and keeps the weights that score best on it. */
  @Parameter private @Nullable File dev;

  /** The share of the data to set aside in place of a dev log, such as 0.2. */
  @Parameter private @Nullable String holdout;

  /** Files or folders of input facts. They are packed with the weights. */
  @Parameter private List<File> facts = List.of();

  /** The number of passes over the data; with a dev log or a holdout, the most. */
  @Parameter private @Nullable Integer epochs;

  /** The seed of all that is random. */
  @Parameter private @Nullable Long seed;

  /** Other options of "ndtt train", one word an element, such as --window=100. */
  @Parameter private List<String> arguments = List.of();

  /** Flags for the JVM that trains, such as -Xmx8g. */
  @Parameter private List<String> jvmArguments = List.of();

  /** Whether to leave out training, and pack the last weights, if there are any. */
  @Parameter(property = "ndtt.train.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
  private List<Artifact> pluginArtifacts;

  @Override
  void run() throws IOException {
    Path resources = target().resolve("generated-resources").resolve("ndtt-" + owner());
    project.addResource(resource(resources));
    if (skip) {
      getLog().info("Training is skipped");
      return;
    }
    ProgramFile chosen = chooseProgram();
    refuseConflicts(chosen);
    List<Path> factFiles = facts.stream().map(File::toPath).toList();
    var training =
        new Training(
            project.getBasedir().toPath(),
            target().resolve("ndtt").resolve(owner()),
            pluginArtifacts.stream().map(artifact -> artifact.getFile().toPath()).toList(),
            jvmArguments);
    Path weights = training.weights(words(chosen, factFiles), getLog());

    Outputs outputs = outputs(Path.of(project.getBuild().getOutputDirectory()));
    outputs.addResources(resources, chosen.weightsResource(weights));
    if (!factFiles.isEmpty()) {
      outputs.addResources(resources, chosen.factsResource(factFiles, getLog()::debug));
    }
    outputs.commit();
  }

  private ProgramFile chooseProgram() {
    List<ProgramFile> all = ProgramFile.under(sourceDirectory.toPath(), excludes);
    List<ProgramFile> named =
        all.stream()
            .filter(each -> program == null || each.name().facadeClass().equals(program))
            .toList();
    if (named.size() == 1) {
      return named.get(0);
    }
    List<String> names = all.stream().map(each -> each.name().facadeClass()).toList();
    throw new NdttException(
        all.isEmpty()
            ? "there is no program to train in " + sourceDirectory
            : "set <program> to one of " + String.join(", ", names));
  }

  private void refuseConflicts(ProgramFile chosen) {
    if (Files.exists(chosen.weightsFile())) {
      throw new NdttException(
          chosen.weightsFile() + " is packed as the weights; remove either it or the train goal");
    }
    if (Files.exists(chosen.factsFile()) && !facts.isEmpty()) {
      throw new NdttException(
          chosen.factsFile() + " is packed as the facts; remove either it or <facts>");
    }
    for (String argument : arguments) {
      if (argument.matches("--(dim|time|facts)(=.*)?")) {
        throw new NdttException(
            argument
                + " would train another model than the one that is packed; set dimensions and"
                + " time in the program, and facts with <facts>");
      }
    }
  }

  /** Returns the arguments of {@code ndtt train}, less {@code --out}. */
  private List<String> words(ProgramFile chosen, List<Path> factFiles) {
    List<String> words = new ArrayList<>(List.of(chosen.file().toString()));
    option(words, "--data", data);
    option(words, "--dev", dev);
    option(words, "--holdout", holdout);
    factFiles.forEach(file -> option(words, "--facts", file));
    option(words, "--facts", Files.exists(chosen.factsFile()) ? chosen.factsFile() : null);
    option(words, "--epochs", epochs);
    option(words, "--seed", seed);
    words.addAll(arguments);
    return words;
  }

  private static void option(List<String> words, String flag, @Nullable Object value) {
    if (value != null) {
      words.add(flag + "=" + value);
    }
  }
}
