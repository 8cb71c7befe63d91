package dev.ndtt.compiler.benchmark;

import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Sampler;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.SplittableRandom;

/** Writes workloads of the size of the real ones. Their events mean nothing, but cost the same. */
final class Simulation {
  static final List<String> NAMES = List.of("taxi", "superposition", "football", "television");

  private static final int TAGS = 22;
  private static final int TAGS_OF_A_PROGRAM = 5;

  private Simulation() {}

  static Workload of(String name) throws IOException {
    return switch (name) {
      case "taxi" -> sampled(name, "", 1_400, 37);
      case "superposition" ->
          sampled(name, numbered("is_process(%d).", 16) + numbered("is_type(%d).", 4), 2_000, 21);
      case "football" ->
          sampled(
              name, numbered("in_team(a%d, a).", 11) + numbered("in_team(b%d, b).", 11), 96, 556);
      case "television" -> television(1_000, 49, 27_000);
      case "movies" -> television(610, 9_724, 100_000);
      default -> throw new IOException("there is no simulated workload named " + name);
    };
  }

  /** One long sequence: all programs are released, and then random users watch random ones. */
  static Workload television(int users, int programs, int events) throws IOException {
    StringBuilder facts = new StringBuilder(numbered("is_user(u%d).", users));
    SplittableRandom random = new SplittableRandom(1);
    for (int program = 1; program <= programs; program++) {
      for (int tag : random.ints(0, TAGS).distinct().limit(TAGS_OF_A_PROGRAM).toArray()) {
        facts.append("has_tag(p").append(program).append(", t").append(tag).append(").\n");
      }
    }
    String folder = "television-" + users + "-" + programs + "-" + events;
    Workload workload = start("television", folder, facts.toString());
    try (Writer out = openLog(workload)) {
      for (int program = 1; program <= programs; program++) {
        out.write("1,0,release(p" + program + ")\n");
      }
      long time = 0;
      for (int event = 0; event < events; event++) {
        time += random.nextInt(1, 9);
        int user = random.nextInt(users) + 1;
        out.write(
            "1," + time + ",\"watch(u" + user + ",p" + (random.nextInt(programs) + 1) + ")\"\n");
      }
    }
    return workload;
  }

  /** One long sequence of taxi's ten types. */
  static Workload taxiRide(int events) throws IOException {
    Workload workload = start("taxi", "taxi-" + events, "");
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = openLog(workload)) {
      long time = 0;
      for (int event = 0; event < events; event++) {
        time += random.nextInt(1, 9);
        out.write("1," + time + ",e(" + random.nextInt(10) + ")\n");
      }
    }
    return workload;
  }

  /** Draws from the program itself, with initial weights. */
  private static Workload sampled(String name, String facts, int sequences, int events)
      throws IOException {
    Workload workload = start(name, name, facts);
    Sampler sampler = Sampler.of(workload.builder().build()).withEvents(events);
    try (Writer out = openLog(workload)) {
      for (Sequence sequence : sampler.sample(sequences).sequences()) {
        for (int row = 0; row < sequence.size(); row++) {
          out.write(
              sequence.name() + "," + sequence.time(row) + ",\"" + sequence.event(row) + "\"\n");
        }
      }
    }
    return workload;
  }

  private static Workload start(String program, String name, String facts) throws IOException {
    Path folder = Files.createDirectories(Bench.SCRATCH.resolve("simulated").resolve(name));
    try (InputStream in = Simulation.class.getResourceAsStream("/workloads/" + program + ".ndtt")) {
      Files.copy(in, folder.resolve(Workload.PROGRAM), StandardCopyOption.REPLACE_EXISTING);
    }
    if (!facts.isEmpty()) {
      Files.writeString(folder.resolve(Workload.FACTS), facts);
    }
    return new Workload(folder);
  }

  private static Writer openLog(Workload workload) throws IOException {
    Writer out = Files.newBufferedWriter(workload.folder().resolve(Workload.LOG));
    out.write("sequence,time,event\n");
    return out;
  }

  private static String numbered(String fact, int count) {
    StringBuilder facts = new StringBuilder();
    for (int number = 1; number <= count; number++) {
      facts.append(fact.replace("%d", Integer.toString(number))).append('\n');
    }
    return facts.toString();
  }
}
