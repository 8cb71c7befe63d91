package dev.ndtt.spark;

import org.apache.spark.sql.SparkSession;

/** The one session of a test JVM. The commands find it, and leave it running. */
final class Spark {
  static final String LOOPBACK = "127.0.0.1";

  private Spark() {}

  static SparkSession.Builder onLoopback() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", LOOPBACK)
        .config("spark.driver.bindAddress", LOOPBACK)
        .config("spark.sql.warehouse.dir", System.getProperty("java.io.tmpdir") + "/unused");
  }

  static SparkSession session() {
    return onLoopback()
        // Times must not depend on the zone.
        .config("spark.sql.session.timeZone", "Asia/Kolkata")
        // Small files are split too, as large ones would be.
        .config("spark.sql.files.maxPartitionBytes", "16k")
        .config("spark.sql.files.openCostInBytes", "1k")
        // Generating code takes longer than these logs do.
        .config("spark.sql.codegen.wholeStage", false)
        .getOrCreate();
  }
}
