package dev.ndtt.compiler.benchmark;

import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Accuracy;
import dev.ndtt.infer.Candidate;
import dev.ndtt.infer.Predictor;
import dev.ndtt.infer.State;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import dev.ndtt.train.Trainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/** Times prediction beside scoring, and a live state over a million events. */
final class Inference {
  private static final int SIMULATED_TEST_SEQUENCES = 400;
  private static final int LIVE_EVENTS = 1_000_000;
  private static final String LIVE_HEAP = "-Xmx48m";
  private static final int TOP = 5;

  private Inference() {}

  /** Trains on taxi, and predicts its test file; a simulated taxi has none, and lends a part. */
  static void predict(Bench bench) throws Exception {
    Workload taxi = bench.workload("taxi");
    Scoring scoring = Scoring.DEFAULT.fromFirst().withThreads(1);
    Trainer trainer = Trainer.of(taxi.builder().build()).scoring(Scoring.DEFAULT.fromFirst());
    EventLog training = taxi.log();
    boolean real = Files.exists(taxi.folder().resolve("test.csv"));
    Model model =
        (real ? trainer.dev(read(taxi, "dev.csv")) : trainer.epochs(1)).train(training).model();
    List<Sequence> some = training.sequences();
    EventLog test =
        real
            ? read(taxi, "test.csv")
            : EventLog.of(some.subList(0, Math.min(some.size(), SIMULATED_TEST_SEQUENCES)));
    Predictor predictor = Predictor.of(model, scoring);
    double eval = Bench.fastest(8, () -> model.score(test, scoring));
    double predict = Bench.fastest(8, () -> predictor.predict(test));
    Accuracy accuracy = Accuracy.of(predictor.predict(test), 0);
    Bench.print(
        "%,d events on one thread: eval %.3f s, predict %.3f s, which is %.1f times as long",
        accuracy.events(), eval, predict, predict / eval);
    if (real) {
      Bench.print(
          "RMSE %.4f, error rate %.2f%%, coverage of the 90%% interval %.2f%%",
          accuracy.rmse().orElseThrow().value(),
          100 * accuracy.errorRate().orElseThrow().value(),
          100 * accuracy.coverage().orElseThrow().value());
    }
  }

  /** Runs {@link #main} in a heap that could not hold the events. */
  static void live(Bench bench) throws Exception {
    List<String> folder = List.of(bench.workload("football").folder().toString());
    Bench.print("%s", Bench.fork(List.of(Trial.VECTORS, LIVE_HEAP), Inference.class, folder));
  }

  /** Plays one endless match, in which each event is one of the five that the state just gave. */
  public static void main(String[] args) throws IOException {
    State state = State.start(new Workload(Path.of(args[0])).builder().build());
    SplittableRandom random = new SplittableRandom(1);
    Latencies queries = new Latencies();
    Latencies events = new Latencies();
    for (int event = 1; event <= LIVE_EVENTS; event++) {
      double time = state.time() + random.nextExponential();
      long start = System.nanoTime();
      List<Candidate> top = state.top(TOP, time);
      long asked = System.nanoTime();
      state.observe(time, top.get(random.nextInt(TOP)).event());
      events.add(System.nanoTime() - asked);
      queries.add(asked - start);
      if (event == LIVE_EVENTS / 100 || event == LIVE_EVENTS / 10 || event == LIVE_EVENTS) {
        System.gc();
        long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        Bench.print("after %,9d events the heap holds %.1f MB", event, used / 1e6);
      }
    }
    events.print("one event");
    queries.print("one top-" + TOP + " query");
  }

  private static EventLog read(Workload workload, String file) {
    return EventLog.read(workload.folder().resolve(file), LogFormat.DEFAULT, System.err::println);
  }

  /** Counts times to a tenth of a microsecond, in memory that does not grow. */
  private static final class Latencies {
    private static final int NANOS = 100;

    private final int[] counts = new int[100_000];

    void add(long nanos) {
      counts[(int) Math.min(nanos / NANOS, counts.length - 1)]++;
    }

    void print(String what) {
      Bench.print("%s: median %.1f us, 99th percentile %.1f us", what, micros(0.5), micros(0.99));
    }

    private double micros(double share) {
      int bucket = 0;
      for (long seen = counts[0]; seen < share * LIVE_EVENTS; seen += counts[bucket]) {
        bucket++;
      }
      return (bucket + 1) * NANOS / 1e3;
    }
  }
}
