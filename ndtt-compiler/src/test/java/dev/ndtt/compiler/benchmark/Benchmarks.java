package dev.ndtt.compiler.benchmark;

import dev.ndtt.NdttException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

/** The entry point of {@code bin/benchmark}, whose first argument is the user's folder. */
public final class Benchmarks {
  private static final List<String> USUAL = List.of("workloads", "kernels");

  private interface Part {
    void run(Bench bench) throws Exception;
  }

  private Benchmarks() {}

  private static Map<String, Part> parts() {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("workloads", Training::workloads);
    parts.put("kernels", KernelBenchmark::run);
    parts.put("threads", Training::threads);
    parts.put("vectors", Training::vectors);
    parts.put("many-types", Training::manyTypes);
    parts.put("long-sequence", Training::longSequence);
    parts.put("exact-total", ExactTotal::run);
    parts.put("predict", Inference::predict);
    parts.put("live", Inference::live);
    parts.put("closure", Closure::run);
    parts.put("start-up", StartUp::run);
    return parts;
  }

  public static void main(String[] args) throws Exception {
    try {
      Options options =
          new Options()
              .addOption(null, "data", true, "")
              .addOption(null, "device", true, "")
              .addOption(null, "help", false, "");
      CommandLine line = new DefaultParser().parse(options, args);
      if (line.hasOption("help")) {
        System.out.println(usage());
        return;
      }
      Path data =
          line.hasOption("data") ? Path.of(args[0]).resolve(line.getOptionValue("data")) : null;
      run(
          new Bench(data, line.getOptionValue("device", "cpu")),
          line.getArgList().subList(1, line.getArgList().size()));
    } catch (ParseException e) {
      System.err.println("benchmark: " + e.getMessage() + "\n" + usage());
      System.exit(2);
    } catch (IOException | NdttException e) {
      System.err.println("benchmark: " + e.getMessage());
      System.exit(1);
    }
  }

  private static void run(Bench bench, List<String> asked) throws Exception {
    List<String> names =
        asked.isEmpty() ? USUAL : asked.contains("all") ? List.copyOf(parts().keySet()) : asked;
    for (String name : names) {
      if (!parts().containsKey(name)) {
        throw new ParseException("there is no part named " + name);
      }
    }
    for (String name : names) {
      System.out.println("== " + name);
      parts().get(name).run(bench);
    }
  }

  private static String usage() {
    return """
        usage: bin/benchmark [--data FOLDER] [--device cpu|cuda] [all | PART...]

        FOLDER, or each folder in it, holds program.ndtt, train.csv and perhaps facts.ndtt.
        Without it the logs are simulated. With no part named, it runs %s.
        The parts: %s"""
        .formatted(String.join(" and ", USUAL), String.join(", ", parts().keySet()));
  }
}
