package dev.ndtt.compiler.benchmark;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What the parts of the benchmark share. They run in the root of the checkout.
 *
 * @param data a folder of workloads, or null to simulate them all
 */
record Bench(Path data, String device) {
  static final Path SCRATCH = Path.of("target", "benchmark");

  /** Returns the given workload of this name, or else a simulated one. */
  Workload workload(String name) throws IOException {
    return data != null && Files.isDirectory(data.resolve(name))
        ? new Workload(data.resolve(name))
        : Simulation.of(name);
  }

  /** Returns all the given workloads, or else the simulated ones. */
  List<Workload> workloads() throws IOException {
    List<Workload> all = new ArrayList<>();
    if (data == null) {
      for (String name : Simulation.NAMES) {
        all.add(Simulation.of(name));
      }
      return all;
    }
    try (var files = Files.walk(data, 2)) {
      files
          .filter(file -> file.endsWith(Workload.PROGRAM))
          .sorted()
          .forEach(file -> all.add(new Workload(file.getParent())));
    }
    if (all.isEmpty()) {
      throw new IOException(data + " has no " + Workload.PROGRAM + ", nor has any folder in it");
    }
    return all;
  }

  /** Runs a class in a JVM of its own, with the flags of the commands, and returns its output. */
  static String fork(List<String> flags, Class<?> main, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@bin/jvm.options");
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    return output(command);
  }

  /** Runs a command, and returns its output. Its standard error is shown only if it fails. */
  static String output(List<String> command) throws IOException, InterruptedException {
    Path errors = Files.createDirectories(SCRATCH).resolve("errors.txt");
    Process process =
        new ProcessBuilder(command).redirectError(Redirect.to(errors.toFile())).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.get(0) + " failed:\n" + Files.readString(errors));
    }
    return output.strip();
  }

  /** Returns the seconds of the fastest of some runs. */
  static double fastest(int runs, Work work) throws Exception {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      work.run();
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    return best;
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  /** Something to time. */
  interface Work {
    void run() throws Exception;
  }
}
