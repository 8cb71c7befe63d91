package dev.ndtt.compiler.benchmark;

import static dev.ndtt.compiler.benchmark.Bench.print;
import static dev.ndtt.compiler.benchmark.Trial.VECTORS;

import dev.ndtt.compiler.benchmark.Trial.Setup;
import java.util.List;

/** The parts that time whole training runs. */
final class Training {
  private Training() {}

  static void workloads(Bench bench) throws Exception {
    for (Workload workload : bench.workloads()) {
      Trial trial = new Setup(workload, bench.device(), 5, 1, true).run(VECTORS);
      print(
          "%s: trains %,.0f events/s, scores %,.0f",
          workload.name(), trial.rate(), trial.scoringRate());
    }
  }

  static void threads(Bench bench) throws Exception {
    for (String name : List.of("taxi", "football", "television")) {
      Workload workload = bench.workload(name);
      Trial one = new Setup(workload, bench.device(), 10, 1, false).run(VECTORS);
      Trial two = new Setup(workload, bench.device(), 10, 2, false).run(VECTORS);
      print(
          "%s: %,.0f events/s on one thread, %.2f times that on two, with %s weights",
          name,
          one.rate(),
          two.rate() / one.rate(),
          one.weights() == two.weights() ? "the same" : "DIFFERENT");
    }
  }

  static void vectors(Bench bench) throws Exception {
    Workload taxi = bench.workload("taxi");
    compareWithPlain(taxi, "all of this processor", "-Xmixed");
    if (List.of("amd64", "x86_64").contains(System.getProperty("os.arch"))) {
      compareWithPlain(taxi, "AVX2", "-XX:UseAVX=2");
    }
  }

  private static void compareWithPlain(Workload workload, String label, String flag)
      throws Exception {
    double vector = new Setup(workload, "cpu", 5, 1, false).run(VECTORS, flag).rate();
    double plain = new Setup(workload, "cpu", 2, 1, false).run(flag).rate();
    print("%s: %,.0f events/s, %.1f times plain Java", label, vector, vector / plain);
  }

  static void manyTypes(Bench bench) throws Exception {
    Trial television = inHeap(bench, bench.workload("television"), 4, "1g");
    Trial movies = inHeap(bench, bench.workload("movies"), 3, "1g");
    print(
        "movies in 1 GB: %,.0f events/s; an event costs %.2f times television's",
        movies.rate(), television.rate() / movies.rate());
    Trial few = inHeap(bench, Simulation.television(1_000, 49, 200_000), 1, "8g");
    Trial many = inHeap(bench, Simulation.television(1_000_000, 100_000, 200_000), 1, "8g");
    print(
        "1,000,000 users and 100,000 programs in 8 GB: %,.0f events/s; an event costs %.2f times"
            + " that at 1,000 and 49",
        many.laterRate(), few.laterRate() / many.laterRate());
  }

  static void longSequence(Bench bench) throws Exception {
    Trial shorter = inHeap(bench, Simulation.taxiRide(1_000_000), 1, "1g");
    Trial longer = inHeap(bench, Simulation.taxiRide(10_000_000), 1, "1g");
    print(
        "one sequence in 1 GB: 1,000,000 events take %.1f s, and 10,000,000 take %.1f times that",
        shorter.seconds(), longer.seconds() / shorter.seconds());
  }

  private static Trial inHeap(Bench bench, Workload workload, int epochs, String heap)
      throws Exception {
    return new Setup(workload, bench.device(), epochs, 1, false).run(VECTORS, "-Xmx" + heap);
  }
}
