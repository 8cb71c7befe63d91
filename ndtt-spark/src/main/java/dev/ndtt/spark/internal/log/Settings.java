package dev.ndtt.spark.internal.log;

import dev.ndtt.compiler.cli.Arguments;
import dev.ndtt.compiler.cli.DataOptions;
import dev.ndtt.compiler.cli.Flag;
import dev.ndtt.compiler.cli.ScoringOptions;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.model.Scoring;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How to read and score one log. They travel as the words of a command line, which each executor
 * parses as the driver did.
 *
 * @param notes what the model remembers, and what has been found out about the log
 */
public record Settings(List<String> words, Map<String, String> notes) implements Serializable {
  private static final List<Flag> FLAGS =
      List.of(
          DataOptions.TIME_COLUMN,
          DataOptions.SEQUENCE_COLUMN,
          DataOptions.EVENT,
          DataOptions.TIME_FORMAT,
          DataOptions.TIME_UNIT,
          ScoringOptions.TIES,
          ScoringOptions.FROM,
          ScoringOptions.INTEGRAL,
          ScoringOptions.TYPES,
          ScoringOptions.SEED,
          ScoringOptions.THREADS);

  /**
   * Takes the settings from a command's arguments.
   *
   * @param from the flag that says where scoring starts
   */
  public static Settings of(Arguments arguments, Flag from, Map<String, String> notes) {
    List<String> words = new ArrayList<>();
    for (Flag flag : FLAGS) {
      arguments
          .text(flag.equals(ScoringOptions.FROM) ? from : flag)
          .ifPresent(value -> words.add(flag + "=" + value));
    }
    if (!arguments.has(ScoringOptions.THREADS)) {
      // Spark runs a task on every core already.
      words.add(ScoringOptions.THREADS + "=1");
    }
    return new Settings(words, notes);
  }

  Settings remembering(Map<String, String> found) {
    Map<String, String> all = new TreeMap<>(notes);
    all.putAll(found);
    return new Settings(words, all);
  }

  public LogFormat format() {
    return new DataOptions(Arguments.parse(FLAGS, words)).format(notes);
  }

  public Scoring scoring() {
    return new ScoringOptions(Arguments.parse(FLAGS, words))
        .scoring(notes, ScoringOptions.FROM, EventLog.of(List.of(), format()));
  }
}
