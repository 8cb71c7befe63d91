package dev.ndtt.spark.internal.cli;

import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The session of one command. If this JVM had none, it is made here, and stopped on closing. */
final class Sessions implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String LOCAL_MASTER =
      "local(-cluster)?(\\[.*])?|spark://(localhost|127\\.0\\.0\\.1):\\d+";

  /** These print a stack trace for every attempt at a bad row, which the command reports itself. */
  private static final List<String> TRACING =
      List.of(
          "org.apache.spark.executor.Executor",
          "org.apache.spark.scheduler.TaskSetManager",
          "org.apache.spark.storage.BlockManager",
          "org.apache.spark.sql.execution.streaming.sinks.FileStreamSink",
          "org.apache.spark.internal.io",
          "org.apache.spark.util.Utils",
          "org.apache.hadoop.util.NativeCodeLoader");

  private final boolean own = SparkSession.getDefaultSession().isEmpty();
  private final SparkSession session;

  Sessions(String name) {
    session = own ? start(name) : SparkSession.getDefaultSession().get().newSession();
    // Otherwise a row with too many cells is not noticed, unless every column is read.
    session.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
  }

  private static SparkSession start(String name) {
    SparkConf conf = withDefaults(new SparkConf(), name);
    if (!conf.contains("spark.log.level")) {
      conf.set("spark.log.level", "WARN");
      SparkSession session = SparkSession.builder().config(conf).getOrCreate();
      TRACING.forEach(logger -> Configurator.setLevel(logger, Level.OFF));
      return session;
    }
    return SparkSession.builder().config(conf).getOrCreate();
  }

  /** Unless the user says otherwise, nothing listens that need not. */
  static SparkConf withDefaults(SparkConf conf, String name) {
    conf.setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", name)
        .setIfMissing("spark.ui.enabled", "false");
    if (conf.get("spark.master").matches(LOCAL_MASTER) && !conf.contains("spark.driver.host")) {
      conf.set("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
    }
    return conf;
  }

  SparkSession session() {
    return session;
  }

  @Override
  public void close() {
    if (own) {
      session.stop();
    }
  }
}
