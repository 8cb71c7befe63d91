package dev.ndtt.compiler.benchmark;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.ModelJar;
import dev.ndtt.compiler.ModelJarWriter;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Facts;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.ground.CellStore;
import dev.ndtt.internal.ground.Database;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.model.Model;
import dev.ndtt.spi.CompiledProgram;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Grounds the transitive closure of a random graph beside {@code gringo}, and then changes single
 * edges of sparse graphs. All times are processor time.
 */
final class Closure {
  private static final int NODES = 2_000;
  private static final int CHANGES = 400_000;
  private static final Path JAR = Bench.SCRATCH.resolve("closure.jar");
  private static final Atom EDGE = Atom.of("edge", "0", "0");
  private static final Atom PATH = Atom.of("path", "0", "0");
  private static final String RULES =
      """
      path(X, Y) :- edge(X, Y).
      path(X, Z) :- path(X, Y), edge(Y, Z).
      """;

  private Closure() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    SourceFile source = new SourceFile("closure.ndtt", RULES + ":- input(edge/2).");
    Files.createDirectories(Bench.SCRATCH);
    new ModelJarWriter().add(Compiler.compile(source, Overrides.NONE), null, Facts.NONE).write(JAR);
    for (int edges : List.of(2_400, 3_000, 4_000)) {
      String[] result = Bench.fork(List.of(), Closure.class, List.of("" + edges)).split(" ", -1);
      double ours = Double.parseDouble(result[1]);
      Bench.print(
          "%,d nodes, %,d edges: %,d paths in %.2f s, on a cold JVM",
          NODES, edges, Long.parseLong(result[0]), ours);
      try {
        double theirs = gringo(edges);
        Bench.print("  gringo: %.2f s, %.1f times as long", theirs, theirs / ours);
      } catch (IOException e) {
        Bench.print("  gringo: not timed; %s", e.getMessage().strip());
      }
    }
    Program program = link(Compiler.load(RULES + "edge(X, Y) <- link(X, Y)."), Facts.NONE);
    // The first round only warms the JIT.
    changes(program, NODES);
    for (int nodes : List.of(NODES, 20_000, 200_000, 2_000_000)) {
      Bench.print("%s", changes(program, nodes));
    }
  }

  /** Prints the paths for a number of edges, and the seconds of all threads: JIT and GC too. */
  public static void main(String[] args) {
    CompiledProgram code = ModelJar.open(JAR);
    Facts edges = Facts.of(edges(Integer.parseInt(args[0])));
    double start = processSeconds();
    Program program = link(code, edges);
    double seconds = processSeconds() - start;
    long paths = program.newWorld(new CellStore()).count(program.relationOf(PATH));
    System.out.println(paths + " " + seconds);
  }

  /** Docks an edge and launches it again, in a graph with half as many edges as nodes. */
  private static String changes(Program program, int nodes) {
    int edge = program.relationOf(EDGE);
    int path = program.relationOf(PATH);
    List<int[]> graph = graph(nodes, nodes / 2);
    Database database = program.newWorld(new CellStore()).database();
    graph.forEach(pair -> database.setLaunched(edge, database.row(edge, pair), true));
    database.settle();
    Random random = new Random(2);
    long touched = 0;
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (int i = 0; i < CHANGES / 2; i++) {
      int row = database.row(edge, graph.get(random.nextInt(graph.size())));
      for (boolean launched : new boolean[] {false, true}) {
        int before = database.table(path).size();
        database.setLaunched(edge, row, launched);
        database.settle();
        touched += Math.abs(database.table(path).size() - before);
      }
    }
    double micros = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e3;
    return String.format(
        Locale.ROOT,
        "%,d nodes, %,d paths: a dock or a launch changes %.1f paths in %.2f us",
        nodes,
        database.table(path).size(),
        (double) touched / CHANGES,
        micros / CHANGES);
  }

  /** With {@code #show.} and its output discarded, gringo is spared what printing it can be. */
  private static double gringo(int edges) throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>(List.of(RULES, "#show."));
    edges(edges).forEach(edge -> lines.add(edge + "."));
    Path file = Files.write(Bench.SCRATCH.resolve("closure.lp"), lines);
    String script = "gringo \"$0\" >/dev/null && times";
    return Pattern.compile("(\\d+)m([\\d.]+)s")
        .matcher(Bench.output(List.of("sh", "-c", script, file.toString())).replace(',', '.'))
        .results()
        .mapToDouble(
            time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
        .sum();
  }

  private static Program link(CompiledProgram code, Facts facts) {
    return Internals.engine(Model.builder(code).facts(facts).build()).program();
  }

  private static List<Atom> edges(int count) {
    return graph(NODES, count).stream()
        .map(pair -> Atom.of("edge", Integer.toString(pair[0]), Integer.toString(pair[1])))
        .toList();
  }

  private static List<int[]> graph(int nodes, int edges) {
    Random random = new Random(1);
    return Stream.generate(() -> new int[] {random.nextInt(nodes), random.nextInt(nodes)})
        .limit(edges)
        .toList();
  }

  private static double processSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }
}
