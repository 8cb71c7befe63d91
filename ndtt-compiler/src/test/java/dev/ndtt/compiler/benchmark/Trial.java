package dev.ndtt.compiler.benchmark;

import dev.ndtt.data.EventLog;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import dev.ndtt.train.Progress;
import dev.ndtt.train.Trainer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One training run in a JVM of its own, with one point an interval. A log of one sequence draws 10
 * types at each point.
 *
 * @param rate events a second in the fastest epoch
 * @param laterRate the same in the second half of the last epoch, which leaves out what comes first
 * @param seconds for all epochs
 * @param scoringRate events a second in scoring the log, at the faster of two tries; 0 if not asked
 * @param weights a hash of the weights file
 */
record Trial(double rate, double laterRate, double seconds, double scoringRate, int weights) {
  static final String VECTORS = "--add-modules=jdk.incubator.vector";

  /** The settings of a trial. */
  record Setup(Workload workload, String device, int epochs, int threads, boolean scores) {
    Trial run(String... flags) throws IOException, InterruptedException {
      List<String> arguments =
          List.of(workload.folder().toString(), device, "" + epochs, "" + threads, "" + scores);
      double[] figures =
          Arrays.stream(Bench.fork(List.of(flags), Trial.class, arguments).split(" "))
              .mapToDouble(Double::parseDouble)
              .toArray();
      return new Trial(figures[0], figures[1], figures[2], figures[3], (int) figures[4]);
    }
  }

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(Path.of(args[0]));
    EventLog log = workload.log();
    Scoring scoring = Scoring.DEFAULT.fromFirst().withThreads(Integer.parseInt(args[3]));
    if (log.sequences().size() == 1) {
      scoring = scoring.withSampledTypes(10);
    }
    Clock clock = new Clock();
    Model model =
        Trainer.of(workload.builder().device(args[1]).build())
            .scoring(scoring.withMonteCarlo(1))
            .epochs(Integer.parseInt(args[2]))
            .progress(clock)
            .train(log)
            .model();
    Scoring how = scoring;
    double scoringRate =
        Boolean.parseBoolean(args[4])
            ? clock.events / Bench.fastest(2, () -> model.score(log, how))
            : 0;
    ByteArrayOutputStream weights = new ByteArrayOutputStream();
    model.save(weights);
    double fastest = clock.seconds.stream().min(Double::compare).orElseThrow();
    double total = clock.seconds.stream().mapToDouble(Double::doubleValue).sum();
    Bench.print(
        "%f %f %f %f %d",
        clock.events / fastest,
        clock.laterRate,
        total,
        scoringRate,
        Arrays.hashCode(weights.toByteArray()));
  }

  private static final class Clock implements Progress {
    final List<Double> seconds = new ArrayList<>();
    long events;
    double laterRate;
    private long halfEvents;
    private long halfTime;

    @Override
    public void step(int epoch, int epochs, long eventsDone, long all) {
      if (eventsDone <= all / 2) {
        halfEvents = eventsDone;
        halfTime = System.nanoTime();
      } else {
        laterRate = 1e9 * (eventsDone - halfEvents) / (System.nanoTime() - halfTime);
      }
    }

    @Override
    public void epoch(Epoch epoch) {
      events = epoch.events();
      seconds.add(epoch.duration().toNanos() / 1e9);
    }
  }
}
