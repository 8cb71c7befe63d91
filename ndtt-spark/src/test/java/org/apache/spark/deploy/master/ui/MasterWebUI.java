package org.apache.spark.deploy.master.ui;

import org.apache.spark.deploy.master.Master;
import org.sparkproject.jetty.ee10.servlet.ServletContextHandler;

/**
 * Spark has no setting that turns off a master's web UI. This class comes before Spark's on the
 * tests' class path, and serves nothing.
 */
public final class MasterWebUI {
  public MasterWebUI(Master master, int port) {}

  public void bind() {}

  public String webUrl() {
    return "http://127.0.0.1:0";
  }

  public int boundPort() {
    return 0;
  }

  public void attachHandler(ServletContextHandler handler) {}

  public void stop() {}
}
