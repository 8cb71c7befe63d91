package dev.ndtt.compiler.check;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.ast.Limits;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Settings that replace those of a program.
 *
 * @param dimension replaces every dimension that is not 0; it may be 0
 * @param discrete replaces the kind of time
 */
public record Overrides(OptionalInt dimension, Optional<Boolean> discrete) {
  /** Leaves the program as it is. */
  public static final Overrides NONE = new Overrides(OptionalInt.empty(), Optional.empty());

  /** Refuses a dimension that no program could declare. */
  public Overrides {
    int value = dimension.orElse(0);
    if (value < 0 || value > Limits.DIMENSION) {
      throw new NdttException("--dim must be from 0 to " + Limits.DIMENSION + ", not " + value);
    }
  }
}
