package dev.ndtt.spark;

import dev.ndtt.compiler.cli.Console;
import dev.ndtt.spark.internal.cli.Commands;
import java.util.List;

/** The entry point for {@code spark-submit}: {@code train}, {@code eval} and {@code predict}. */
public final class Main {
  private Main() {}

  /** Runs the command that the arguments name. A failure ends the process with its status. */
  public static void main(String[] args) {
    int status = Commands.tool().run(List.of(args), Console.system());
    // YARN takes a driver that exits, even with 0, for one that failed.
    if (status != 0) {
      System.exit(status);
    }
  }
}
