package dev.ndtt.compiler.cli;

import dev.ndtt.data.EventLog;
import dev.ndtt.model.Scoring;
import java.util.Map;
import java.util.Optional;

/** The flags that say how a likelihood is taken, and on what. */
public final class ScoringOptions {
  public static final Flag TIES =
      new Flag(
          "ties",
          "ordered|together",
          "whether rows of equal time are separate steps or one (default: as in training, or ordered)");
  public static final Flag FROM =
      new Flag("from", "T|first", "score only what comes after a time, or after each first row");
  public static final Flag INTEGRAL =
      new Flag(
          "integral",
          "auto|midpoint:N|mc:N",
          "N points an interval; auto is Monte Carlo in training, and else good to 1e-4");
  public static final Flag TYPES =
      new Flag(
          "types",
          "auto|all|N",
          "sum all possible events, or N drawn at each point; auto is all unless they are too many");
  public static final Flag SEED = new Flag("seed", "N", "seeds all that is random (default: 0)");
  public static final Flag THREADS =
      new Flag("threads", "N", "changes the speed, but no result (default: one a processor)");
  public static final Flag DEVICE =
      new Flag("device", "cpu|cuda", "where the arithmetic runs (default: cpu)");
  public static final Flag.Group GROUP =
      Flag.Group.of("The likelihood", TIES, FROM, INTEGRAL, TYPES, SEED, THREADS, DEVICE);

  private static final String TIES_KEY = "ties";
  private static final String TOGETHER = "together";
  private static final String COUNT = "from 1 to 1000000";

  private final Arguments arguments;
  private final Optional<String> ties;
  private final String device;
  private final Scoring given;

  /** Reads the flags, and refuses bad values before any work is done. */
  public ScoringOptions(Arguments arguments) {
    this.arguments = arguments;
    ties = arguments.choice(TIES);
    device = arguments.choice(DEVICE).orElse("cpu");
    Scoring seeded =
        Scoring.DEFAULT.withSeed(arguments.value(SEED, "a whole number", Long::valueOf).orElse(0L));
    Scoring threaded =
        arguments
            .value(THREADS, "a whole number " + COUNT, n -> seeded.withThreads(Integer.parseInt(n)))
            .orElse(seeded);
    Scoring integrated =
        arguments
            .value(
                INTEGRAL, "auto, midpoint:N or mc:N, with N " + COUNT, t -> integral(threaded, t))
            .orElse(threaded);
    given =
        arguments
            .value(TYPES, "auto, all or a whole number " + COUNT, text -> types(integrated, text))
            .orElse(integrated);
  }

  private static Scoring integral(Scoring scoring, String text) {
    int colon = text.indexOf(':');
    String points = text.substring(colon + 1);
    return switch (colon < 0 ? text : text.substring(0, colon + 1)) {
      case "auto" -> scoring;
      case "midpoint:" -> scoring.withMidpoints(Integer.parseInt(points));
      case "mc:" -> scoring.withMonteCarlo(Integer.parseInt(points));
      default -> throw new IllegalArgumentException(text);
    };
  }

  private static Scoring types(Scoring scoring, String text) {
    return switch (text) {
      case "auto" -> scoring;
      case "all" -> scoring.withAllTypes();
      default -> scoring.withSampledTypes(Integer.parseInt(text));
    };
  }

  /** Returns the name of the device. */
  public String device() {
    return device;
  }

  /** Returns what the flags ask for, apart from {@code --from}, given a model's notes. */
  public Scoring scoring(Map<String, String> remembered) {
    return given.withTiesTogether(
        ties.orElse(remembered.getOrDefault(TIES_KEY, "")).equals(TOGETHER));
  }

  /** Returns what the flags ask for, with the start that a flag such as {@link #FROM} gives. */
  public Scoring scoring(Map<String, String> remembered, Flag from, EventLog log) {
    Scoring whole = scoring(remembered);
    if (arguments.text(from).filter("first"::equalsIgnoreCase).isPresent()) {
      return whole.fromFirst();
    }
    return DataOptions.time(arguments, from, log).map(whole::from).orElse(whole);
  }

  /** Returns the notes for a model to remember. */
  public Map<String, String> notes() {
    return ties.map(word -> Map.of(TIES_KEY, word)).orElse(Map.of());
  }
}
