package dev.ndtt.compiler.benchmark;

import dev.ndtt.data.EventLog;
import dev.ndtt.internal.simd.Kernels;
import dev.ndtt.internal.simd.Softplus;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import dev.ndtt.train.Trainer;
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
    EventLog log = workload.log();
    Model untrained = workload.builder().device(bench.device()).build();
    Model trained = Trainer.of(untrained).epochs(5).train(log).model();
    compare("trained", trained, log, POINTS);
    compare("trained", trained, log, 1);
    compare("untrained, so that no event is rare", untrained, log, POINTS);
  }

  private static void compare(String label, Model model, EventLog log, int points)
      throws Exception {
    Scoring scoring = Scoring.DEFAULT.withAllTypes().withMidpoints(points).withThreads(1);
    double total = Bench.fastest(10, () -> model.score(log, scoring)) / EVENTS / points;
    Bench.print(
        "%s, at %d points an interval: a total takes %.0f us with its embeddings, %.1f times a bare softplus",
        label, points, 1e6 * total, total / bareSoftplus());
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
