package dev.ndtt.compiler.cli;

import java.io.IOException;
import java.util.List;

/** One command of a {@link Tool}. */
public interface Command {
  /** Returns how the command is called. */
  Usage usage();

  /**
   * Does the command's work. Returning means success.
   *
   * @throws UsageException if the arguments are wrong
   * @throws dev.ndtt.NdttException if the program or the data is at fault
   */
  void run(Arguments arguments, Console console) throws IOException;

  /**
   * How a command is called, for its parser and its help.
   *
   * @param name the word that chooses it
   * @param summary one sentence, for the list of commands
   * @param synopsis its operands and required flags, such as {@code MODEL --data FILE}
   * @param example arguments that show its usual use
   * @param groups all its flags
   */
  record Usage(
      String name, String summary, String synopsis, String example, List<Flag.Group> groups) {

    /** Returns the flags of all groups. */
    public List<Flag> flags() {
      return groups.stream().flatMap(group -> group.flags().stream()).toList();
    }
  }
}
