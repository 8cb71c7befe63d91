package dev.ndtt.spark.internal.cli;

import dev.ndtt.compiler.cli.Tool;
import java.util.List;

/** The commands of the jar. */
public final class Commands {
  private Commands() {}

  public static Tool tool() {
    return new Tool(
        "spark-submit ndtt-spark-all.jar",
        "Neural Datalog Through Time on Spark: trains and scores a log that outgrows one machine.",
        List.of(new TrainCommand(), new EvalCommand(), new PredictCommand()));
  }
}
