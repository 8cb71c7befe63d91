package dev.ndtt.compiler.cli;

import java.io.PrintStream;
import java.util.List;

/** Prints the help of a tool and of its commands. */
final class Help {
  private static final int WIDTH = 100;
  private static final int FLAG_COLUMN = 32;
  private static final int COMMAND_COLUMN = 12;

  private Help() {}

  static void ofTool(String tool, String about, List<Command> commands, PrintStream out) {
    out.printf("%s%n%nUsage: %s COMMAND [OPTIONS]%n%nCommands:%n", about, tool);
    for (Command command : commands) {
      entry(command.usage().name(), command.usage().summary(), COMMAND_COLUMN, out);
    }
    commands.stream()
        .map(Command::usage)
        .filter(usage -> usage.name().equals("train"))
        .forEach(usage -> out.printf("%nExample:%n  %s train %s%n", tool, usage.example()));
    out.printf(
        "%nRun '%s COMMAND --help' for a command's options, or '%s --version'.%n", tool, tool);
  }

  static void ofCommand(String call, Command.Usage usage, PrintStream out) {
    out.printf("%s%n%nUsage: %s %s [OPTIONS]%n", usage.summary(), call, usage.synopsis());
    out.printf("%nExample:%n  %s %s%n", call, usage.example());
    for (Flag.Group group : usage.groups()) {
      out.printf("%n%s:%n", group.heading());
      group.flags().forEach(flag -> entry(flag.synopsis(), flag.description(), FLAG_COLUMN, out));
    }
  }

  /** Prints a term, and beside it a text that is wrapped to start at the given column. */
  private static void entry(String term, String text, int column, PrintStream out) {
    var line = new StringBuilder("  " + term + " ");
    for (String word : text.split(" ", -1)) {
      if (line.length() + 1 + word.length() > WIDTH) {
        out.println(line);
        line.setLength(0);
      }
      line.append(" ".repeat(Math.max(1, column - line.length()))).append(word);
    }
    out.println(line);
  }
}
