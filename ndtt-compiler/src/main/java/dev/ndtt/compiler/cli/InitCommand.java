package dev.ndtt.compiler.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.draft.Draft;
import dev.ndtt.compiler.cli.draft.TableGuess;
import dev.ndtt.compiler.cli.pickle.Logs;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.store.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code ndtt init}: from an exported log to a program that trains. */
final class InitCommand implements Command {
  private static final Flag FOLDER =
      new Flag("d", "DIR", "where to write program.ndtt and facts.ndtt");

  /** A sequence of more rows trains faster, and in less memory, a window at a time. */
  private static final int LONG_SEQUENCE = 2000;

  @Override
  public Usage usage() {
    return new Usage(
        "init",
        "Drafts a commented program and its facts from a log.",
        "--data FILE [--event TEMPLATE] -d DIR",
        "--data orders.csv --event 'buy({customer},{product})' -d shop",
        List.of(DataOptions.GROUP, Flag.Group.of("Output", FOLDER, Results.JSON)));
  }

  @Override
  public void run(Arguments arguments, Console console) throws IOException {
    arguments.operands(new String[0]);
    Path data = arguments.requiredPath(DataOptions.DATA);
    Path folder = arguments.requiredPath(FOLDER);
    if (data.toString().equals("-") || (Files.exists(data) && !Files.isRegularFile(data))) {
      throw new UsageException("--data must be a file here, since training reads it again");
    }
    LogFormat format = new DataOptions(arguments).format(Map.of());
    String template = arguments.text(DataOptions.EVENT).orElse(null);
    if (template == null) {
      template = TableGuess.template(data, format).orElse(null);
      if (template != null) {
        format = format.withEventTemplate(template);
        console.warn(
            "note: the events are taken to be " + template + "; give --event to choose others");
      }
    }
    EventLog log = Logs.read(data, format, console::warn);
    if (log.sequences().stream().anyMatch(InitCommand::hasMarks)) {
      console.warn(
          "warning: the log has marks, which need event groups; add those to the draft before training");
    }
    Draft draft = new Draft(log, template);
    Path program = folder.resolve("program.ndtt");
    Path facts = folder.resolve("facts.ndtt");
    String command = trainCommand(arguments, template, log, program, facts);
    byte[] programText = draft.program(command).getBytes(UTF_8);
    byte[] factsText = draft.facts().getBytes(UTF_8);
    checkFree(program, programText);
    checkFree(facts, factsText);
    AtomicFile.write(facts, factsText);
    AtomicFile.write(program, programText);
    new Results()
        .put("program", program.toString())
        .put("facts", facts.toString())
        .put("next", command)
        .print(arguments, console.out());
  }

  private static boolean hasMarks(Sequence sequence) {
    return !sequence.startMarks().isEmpty()
        || IntStream.range(0, sequence.size()).anyMatch(row -> !sequence.marks(row).isEmpty());
  }

  /** A draft is there to be edited, so one that differs is never replaced. */
  private static void checkFree(Path file, byte[] text) throws IOException {
    if (Files.isRegularFile(file) && !Arrays.equals(Files.readAllBytes(file), text)) {
      throw new NdttException(
          file + ": it exists and would be lost; remove it, or choose another -d");
    }
  }

  private static String trainCommand(
      Arguments arguments, @Nullable String template, EventLog log, Path program, Path facts) {
    List<String> words =
        new ArrayList<>(List.of("ndtt", "train", program.toString(), "--facts", facts.toString()));
    for (Flag flag : DataOptions.GROUP.flags()) {
      String value = flag.equals(DataOptions.EVENT) ? template : arguments.text(flag).orElse(null);
      if (value != null) {
        words.addAll(List.of(flag.toString(), value));
      }
    }
    int longest = log.sequences().stream().mapToInt(Sequence::size).max().orElse(0);
    if (longest > LONG_SEQUENCE) {
      words.addAll(List.of("--window", "100"));
    }
    if (log.sequences().size() > 1 || longest >= 10) {
      words.addAll(List.of("--holdout", "0.2"));
    }
    words.addAll(List.of("--out", program.resolveSibling("weights.safetensors").toString()));
    return words.stream().map(InitCommand::forShell).collect(Collectors.joining(" "));
  }

  private static String forShell(String word) {
    return word.matches("[\\w./:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
