package dev.ndtt.compiler.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** A set of commands behind one name. It turns every outcome into a message and an exit status. */
public final class Tool {
  private static final int SUCCESS = 0;
  private static final int FAULT = 1;
  private static final int WRONG_USAGE = 2;

  private final String name;
  private final String about;
  private final List<Command> commands;

  /** Makes a tool whose help calls it {@code name}, and opens with the sentence {@code about}. */
  public Tool(String name, String about, List<Command> commands) {
    this.name = name;
    this.about = about;
    this.commands = List.copyOf(commands);
  }

  /** Runs the command that the first word names, and returns the exit status. */
  public int run(List<String> words, Console console) {
    int status = dispatch(words, console);
    // This flushes, and finds a full disk, which a PrintStream would otherwise keep to itself.
    if (console.out().checkError() && status == SUCCESS) {
      console.warn("error: could not write all of the result to standard output");
      return FAULT;
    }
    return status;
  }

  private int dispatch(List<String> words, Console console) {
    if (words.isEmpty()) {
      Help.ofTool(name, about, commands, console.err());
      return WRONG_USAGE;
    }
    String first = words.get(0);
    List<String> rest = words.subList(1, words.size());
    if (first.equals("help") && !rest.isEmpty()) {
      return dispatch(List.of(rest.get(0), "--help"), console);
    }
    if (first.equals("help") || asksForHelp(List.of(first))) {
      Help.ofTool(name, about, commands, console.out());
      return SUCCESS;
    }
    if (first.equals("--version") || rest.equals(List.of("--version"))) {
      String version = Tool.class.getPackage().getImplementationVersion();
      console.out().println(name + " " + Objects.requireNonNullElse(version, "(not packaged)"));
      return SUCCESS;
    }
    for (Command command : commands) {
      if (command.usage().name().equals(first)) {
        return execute(command, rest, console);
      }
    }
    List<String> names = commands.stream().map(command -> command.usage().name()).toList();
    console.warn("error: there is no command " + first + Suggestion.among(names, first));
    console.warn("The commands are " + String.join(", ", names) + "; see '" + name + " --help'.");
    return WRONG_USAGE;
  }

  private int execute(Command command, List<String> words, Console console) {
    Command.Usage usage = command.usage();
    String call = name + (usage.name().equals("compile") ? "-" : " ") + usage.name();
    if (asksForHelp(words)) {
      Help.ofCommand(call, usage, console.out());
      return SUCCESS;
    }
    try {
      command.run(Arguments.parse(usage.flags(), words), console);
      return SUCCESS;
    } catch (UsageException e) {
      console.warn("error: " + e.getMessage());
      console.warn("Usage: " + call + " " + usage.synopsis() + "; see '" + call + " --help'.");
      return WRONG_USAGE;
    } catch (IOException | RuntimeException | Error e) {
      console.warn(Faults.describe(e, usage.flags()));
      if (Boolean.getBoolean(Faults.TRACE)) {
        e.printStackTrace(console.err());
      }
      return FAULT;
    }
  }

  private static boolean asksForHelp(List<String> words) {
    return words.stream()
        .takeWhile(word -> !word.equals("--"))
        .anyMatch(word -> word.equals("--help") || word.equals("-h"));
  }
}
