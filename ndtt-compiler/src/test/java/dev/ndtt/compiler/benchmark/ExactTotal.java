package dev.ndtt.compiler.benchmark;

import dev.ndtt.data.EventLog;
import dev.ndtt.internal.simd.Kernels;
import dev.ndtt.internal.simd.Softplus;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.SplittableRandom;

/** Times the sum of television's 49,000 intensities beside a bare softplus of as many values. */
final class ExactTotal {
  private static final int USERS = 1_000;
  private static final int PROGRAMS = 49;
  private static final int EVENTS = 200;

  /** The fewest points that the quadrature gives an interval. */
  private static final int POINTS = 15;

  private ExactTotal() {}

  static void run(Bench bench) throws Exception {
    Workload workload = Simulation.television(USERS, PROGRAMS, EVENTS);
    Model model = workload.builder().device(bench.device()).build();
    EventLog log = workload.log();
    double bare = bareSoftplus();
    for (int points : new int[] {1, POINTS}) {
      Scoring scoring = Scoring.DEFAULT.withAllTypes().withMidpoints(points).withThreads(1);
      double total = Bench.fastest(20, () -> model.score(log, scoring)) / EVENTS / points;
      Bench.print(
          "with %d points an interval, a total takes %.0f us, all work included: %.1f times a bare"
              + " softplus",
          points, 1e6 * total, total / bare);
    }
  }

  private static double bareSoftplus() throws Exception {
    int count = (USERS * PROGRAMS + 15) / 16 * 16;
    float[] data = new float[3 * count];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < count; i++) {
      data[i] = (float) random.nextGaussian();
    }
    Softplus softplus = Kernels.fastest().softplus();
    return Bench.fastest(5_000, () -> softplus.apply(data, 0, 0, count, count));
  }
}
