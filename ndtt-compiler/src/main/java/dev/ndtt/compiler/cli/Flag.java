package dev.ndtt.compiler.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An option of a command.
 *
 * @param name without its dashes
 * @param value what help calls its value, such as {@code FILE}; null for a switch
 */
public record Flag(String name, @Nullable String value, String description) {

  /** Flags that help shows under one heading. */
  public record Group(String heading, List<Flag> flags) {
    /** Returns a group of the given flags. */
    public static Group of(String heading, Flag... flags) {
      return new Group(heading, List.of(flags));
    }
  }

  /** Returns a flag that takes no value. */
  public static Flag toggle(String name, String description) {
    return new Flag(name, null, description);
  }

  /** Returns the flag as it is typed, such as {@code --data} or {@code -d}. */
  @Override
  public String toString() {
    return (name.length() == 1 ? "-" : "--") + name;
  }

  /** Returns the flag with its value, such as {@code --data FILE}. */
  String synopsis() {
    return value == null ? toString() : this + " " + value;
  }
}
