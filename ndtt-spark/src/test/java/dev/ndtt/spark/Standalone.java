package dev.ndtt.spark;

import java.io.IOException;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import scala.Option;

/** A standalone master and two workers on loopback. It prints its URL, and ends with its input. */
final class Standalone {
  private Standalone() {}

  public static void main(String[] args) throws IOException {
    SparkConf conf = new SparkConf().set("spark.master.rest.enabled", "false");
    String url =
        Master.startRpcEnvAndEndpoint(Spark.LOOPBACK, 0, 0, conf)._1().address().toSparkURL();
    for (int number = 1; number <= 2; number++) {
      Worker.startRpcEnvAndEndpoint(
          Spark.LOOPBACK,
          0,
          0,
          1,
          1024,
          new String[] {url},
          args[0] + "/worker-" + number,
          Option.apply(number),
          conf,
          Option.empty());
    }
    System.out.println(url);
    System.in.readAllBytes();
    System.exit(0);
  }
}
