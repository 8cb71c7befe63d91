package dev.ndtt.compiler.cli;

import java.util.List;

/** The entry point of {@code bin/ndtt}. */
public final class Main {
  private Main() {}

  /** Runs the command that the arguments name, and exits with its status. */
  public static void main(String[] args) {
    loadVectorApi();
    System.exit(tool().run(List.of(args), Console.system()));
  }

  /** Returns the commands, in the order in which help lists them. */
  static Tool tool() {
    return new Tool(
        "ndtt",
        "Neural Datalog Through Time: rules and an event log go in, a trained model comes out.",
        List.of(
            new InitCommand(),
            new CheckCommand(),
            new TrainCommand(),
            new EvalCommand(),
            new PredictCommand(),
            new SampleCommand(),
            new WhyCommand(),
            new ReportCommand(),
            new CompileCommand()));
  }

  /**
   * Does what {@code --add-modules jdk.incubator.vector} does, without the warning that the JVM
   * prints for that flag on every run.
   */
  private static void loadVectorApi() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException expected) {
      // Unless the flag was given, the runtime falls back on plain Java, and asks for the flag.
    }
  }
}
