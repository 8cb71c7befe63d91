package dev.ndtt.spark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What {@code bin/benchmark-spark} runs. Each figure is that of a whole process, from its start to
 * its exit.
 */
final class Benchmark {
  private static final Path TARGET = Path.of("ndtt-spark/target");
  private static final int SEQUENCE_EVENTS = 40;
  private static final int TRAINING_EVENTS = 100_000;
  private static final Pattern LIVE_HEAP = Pattern.compile("Pause Full.*->(\\d+)M");
  private static final Pattern EPOCH_RATE = Pattern.compile("([\\d,]+) events/s");

  /** The neural Hawkes process over ten types. */
  private static final String RULES =
      """
      :- embed(world, 64).
      :- embed(kind, 64).
      :- event(e, 0).
      is_type(0). is_type(1). is_type(2). is_type(3). is_type(4).
      is_type(5). is_type(6). is_type(7). is_type(8). is_type(9).
      kind(K) :- is_type(K) :: kind_vector(K).
      e(K) :- world, is_type(K) :: rate(K).
      world <- init.
      world <- e(K), kind(K), world.
      """;

  private final Path folder;
  private final Path jar;
  private final Path weights;

  private record Timed(String out, String err, double seconds, double cpuSeconds) {}

  private Benchmark(Path folder) {
    this.folder = folder;
    jar = folder.resolve("hawkes.jar");
    weights = folder.resolve("weights");
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(TARGET, "benchmark");
    try {
      Benchmark benchmark = new Benchmark(folder);
      if (args[0].equals("training")) {
        benchmark.train();
      } else {
        benchmark.score(Integer.parseInt(args[0]));
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  /** Compiles the program, and returns the words that train it. */
  private List<Object> prepare(int epochs) throws IOException, InterruptedException {
    time(ndtt("compile", Files.writeString(folder.resolve("hawkes.ndtt"), RULES), "--jar", jar));
    Path log = simulate("training.csv", TRAINING_EVENTS);
    return List.of("train", jar, "--data", log, "--epochs", epochs, "--out", weights, "--json");
  }

  private void train() throws IOException, InterruptedException {
    List<Object> words = prepare(4);
    System.out.printf(
        "%-24s %8s %8s %24s %16s%n",
        "", "seconds", "CPU s", "fourth epoch: events/s", "nats an event");
    printTraining("ndtt train --threads 2", time(ndtt(words, "--threads=2")));
    for (int steps : new int[] {1, 8, 32}) {
      printTraining(
          "Spark, --local-steps " + steps, time(spark(List.of(), words, "--local-steps", steps)));
    }
  }

  private static void printTraining(String name, Timed run) {
    System.out.printf(
        Locale.ROOT,
        "%-24s %8.1f %8.1f %24s %16.4f%n",
        name,
        run.seconds(),
        run.cpuSeconds(),
        EPOCH_RATE.matcher(run.err()).results().reduce((a, b) -> b).orElseThrow().group(1),
        Run.number(run.out(), "training_log_likelihood_per_event"));
  }

  private void score(int events) throws IOException, InterruptedException {
    time(ndtt(prepare(1)));
    Path csv = simulate("log.csv", events);
    Path parquet = folder.resolve("log.parquet");
    Path tenth = folder.resolve("tenth.parquet");
    time(
        Submit.java(
            List.of("-cp", System.getProperty("java.class.path"), ToParquet.class.getName()),
            List.of(csv, parquet, simulate("tenth.csv", events / 10), tenth)));
    List<Object> eval = List.of("eval", jar, "--weights", weights, "--json", "--data");
    System.out.printf(
        "%-28s %11s %8s %8s %10s %7s %10s %10s%n",
        "", "events", "seconds", "CPU s", "events/s", "speed", "difference", "live heap");
    Timed local = time(ndtt(eval, csv, "--threads=2"));
    printScoring("ndtt eval --threads 2, CSV", local, local, "");
    for (Path data : List.of(parquet, tenth)) {
      Path log = folder.resolve("gc.log");
      Timed run = time(spark(List.of("-Xlog:gc:file=" + log + "::filecount=0"), eval, data));
      int heap =
          LIVE_HEAP
              .matcher(Files.readString(log))
              .results()
              .mapToInt(found -> Integer.parseInt(found.group(1)))
              .max()
              .orElseThrow();
      printScoring("Spark, Parquet", run, local, heap + " MB");
    }
  }

  private static void printScoring(String name, Timed run, Timed local, String heap) {
    double events = Run.number(run.out(), "events");
    double ratio =
        Run.number(run.out(), "log_likelihood") / Run.number(local.out(), "log_likelihood");
    boolean same = events == Run.number(local.out(), "events");
    System.out.printf(
        Locale.ROOT,
        "%-28s %,11.0f %8.1f %8.1f %,10.0f %7s %10s %10s%n",
        name,
        events,
        run.seconds(),
        run.cpuSeconds(),
        events / run.seconds(),
        same ? String.format(Locale.ROOT, "%.2f", local.seconds() / run.seconds()) : "",
        same ? String.format(Locale.ROOT, "%.0e", Math.abs(ratio - 1)) : "",
        heap);
  }

  /** Draws a Markov chain of types, each of which sets the rate of the next event. */
  private Path simulate(String name, int events) throws IOException {
    SplittableRandom random = new SplittableRandom(events);
    try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
      out.write("sequence,time,event\n");
      for (int sequence = 0; sequence < events / SEQUENCE_EVENTS; sequence++) {
        long micros = 0;
        int type = 0;
        for (int event = 0; event < SEQUENCE_EVENTS; event++) {
          micros += 1 + (long) (random.nextExponential() * 1e6 / (1 + type % 3));
          type = (3 * type + random.nextInt(4)) % 10;
          out.write(sequence + "," + (double) micros / 1e6 + ",e(" + type + ")\n");
        }
      }
    }
    return folder.resolve(name);
  }

  /** Returns {@code ndtt} with the options that its launcher gives Java. */
  private static ProcessBuilder ndtt(Object... words) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> start =
        List.of(java, "@bin/jvm.options", "-cp", System.getProperty("java.class.path"));
    return new ProcessBuilder(Run.words(start, "dev.ndtt.compiler.cli.Main", Run.words(words)));
  }

  /** On local[2] the driver is the executor too. Full collections show what it keeps. */
  private static ProcessBuilder spark(List<String> jvm, Object... words) throws IOException {
    return Submit.submit(
        TARGET,
        Run.words("@bin/jvm.options", "-Xmx1g", jvm),
        List.of("--master=local[2]", "--conf=spark.cleaner.periodicGC.interval=5s"),
        words);
  }

  private Timed time(ProcessBuilder command) throws IOException, InterruptedException {
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    long start = System.nanoTime();
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    Duration cpu = Duration.ZERO;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      cpu = process.info().totalCpuDuration().orElse(cpu);
    }
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IllegalStateException(Files.readString(err));
    }
    return new Timed(Files.readString(out), Files.readString(err), seconds, cpu.toMillis() / 1e3);
  }

  /** Copies logs from CSV to Parquet; the arguments are pairs of paths. */
  static final class ToParquet {
    private ToParquet() {}

    public static void main(String[] args) throws IOException {
      try (var session = Spark.onLoopback().getOrCreate()) {
        for (int i = 0; i < args.length; i += 2) {
          session
              .read()
              .option("header", true)
              .schema("sequence long, time double, event string")
              .csv(args[i])
              .write()
              .parquet(args[i + 1]);
        }
      }
    }
  }
}
