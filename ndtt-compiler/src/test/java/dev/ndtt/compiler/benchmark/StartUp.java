package dev.ndtt.compiler.benchmark;

import java.io.IOException;
import java.util.List;

/** Times a whole {@code ndtt eval} of a tiny log, with a warm cache, beside importing PyTorch. */
final class StartUp {
  private static final String CASE = "ndtt-compiler/src/test/resources/conformance/core-hawkes/";

  private StartUp() {}

  static void run(Bench bench) throws Exception {
    List<String> eval =
        List.of(
            "bin/ndtt",
            "eval",
            CASE + "program.ndtt",
            "--weights",
            CASE + "weights.safetensors",
            "--data",
            CASE + "events.jsonl");
    Bench.print("ndtt eval: %.2f s", Bench.fastest(8, () -> Bench.output(eval)));
    List<String> python =
        List.of(System.getenv().getOrDefault("PYTHON", "python3"), "-c", "import torch");
    try {
      Bench.print("import torch: %.2f s", Bench.fastest(8, () -> Bench.output(python)));
    } catch (IOException e) {
      Bench.print("import torch: not timed; set PYTHON to a Python that has PyTorch");
    }
  }
}
