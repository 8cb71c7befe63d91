package dev.ndtt.compiler.cli;

import java.util.List;

/** The flags of {@link ScoringOptions} as prediction and sampling offer them. */
public final class InferenceOptions {
  private static final List<Flag> IDLE_FLAGS =
      List.of(ScoringOptions.INTEGRAL, ScoringOptions.TYPES, ScoringOptions.DEVICE);

  /** Accepted so that one list of flags can serve all the commands of a script. */
  static final Flag.Group IDLE = new Flag.Group("As in eval, but with no effect here", IDLE_FLAGS);

  private InferenceOptions() {}

  /** Returns the flags that have an effect, with a command's own account of {@code --from}. */
  static Flag.Group group(Flag from) {
    return Flag.Group.of(
        "The run", ScoringOptions.TIES, from, ScoringOptions.SEED, ScoringOptions.THREADS);
  }

  public static void noteIdleFlags(Arguments arguments, Console console) {
    for (Flag flag : IDLE_FLAGS) {
      if (arguments.text(flag).filter(value -> !value.matches("(?i)auto|all|cpu")).isPresent()) {
        console.warn(
            "note: " + flag + " has no effect here: this command is exact, and runs on the CPU");
      }
    }
  }
}
