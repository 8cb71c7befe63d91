package dev.ndtt.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.compiler.cli.Main;
import java.io.IOException;

/**
 * The JVM that trains. It takes its arguments from standard input, because a command line would
 * pass them through the platform's encoding.
 */
final class TrainingProcess {
  static final String SEPARATOR = "\0";

  private TrainingProcess() {}

  public static void main(String[] args) throws IOException {
    Main.main(new String(System.in.readAllBytes(), UTF_8).split(SEPARATOR, -1));
  }
}
