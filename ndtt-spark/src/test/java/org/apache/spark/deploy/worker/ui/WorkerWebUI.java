package org.apache.spark.deploy.worker.ui;

import java.io.File;
import org.apache.spark.deploy.worker.Worker;
import org.sparkproject.jetty.ee10.servlet.ServletContextHandler;

/**
 * Spark has no setting that turns off a worker's web UI. This class comes before Spark's on the
 * tests' class path, and serves nothing.
 */
public final class WorkerWebUI {
  public WorkerWebUI(Worker worker, File folder, int port) {}

  public void bind() {}

  public String scheme() {
    return "http://";
  }

  public int boundPort() {
    return 0;
  }

  public void attachHandler(ServletContextHandler handler) {}

  public void stop() {}
}
