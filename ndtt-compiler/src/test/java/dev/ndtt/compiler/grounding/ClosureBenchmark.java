package dev.ndtt.compiler.grounding;

import dev.ndtt.compiler.Compilation;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.internal.ground.Database;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.spi.CompiledProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Times the transitive closure of a random graph beside {@code gringo}, which must be on the path,
 * and then single changes to sparse graphs. Its arguments are the numbers of nodes and of edges.
 */
public final class ClosureBenchmark {
  private static final String RULES =
      """
      path(X, Y) :- edge(X, Y).
      path(X, Z) :- path(X, Y), edge(Y, Z).
      """;

  private final Schema schema;
  private final CompiledProgram program;
  private final int edge;
  private final int path;

  private ClosureBenchmark(String edges) {
    Compilation compilation =
        Compiler.compile(new SourceFile("closure.ndtt", RULES + edges), Overrides.NONE);
    schema = compilation.plan().schema();
    program = compilation.load();
    List<String> functors = schema.relations().stream().map(Relation::functor).toList();
    edge = functors.indexOf("edge");
    path = functors.indexOf("path");
  }

  /** Prints the measurements. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<int[]> graph = graph(Integer.parseInt(args[0]), Integer.parseInt(args[1]));
    double ours = new ClosureBenchmark(":- input(edge/2).").closure(graph);
    double theirs = gringo(graph);
    print("gringo: %.2f s, %.1f times as long", theirs, theirs / ours);
    ClosureBenchmark changing = new ClosureBenchmark("edge(X, Y) <- link(X, Y).");
    for (int nodes : List.of(2_000, 2_000, 20_000, 200_000, 2_000_000)) {
      changing.changes(nodes);
    }
  }

  private double closure(List<int[]> graph) {
    long start = System.nanoTime();
    Database database =
        Database.derive(program, schema, empty -> graph.forEach(pair -> empty.give(edge, pair)));
    double seconds = (System.nanoTime() - start) / 1e9;
    print("closure: %,d facts in %.2f s, on a cold JVM", database.table(path).size(), seconds);
    return seconds;
  }

  private void changes(int nodes) {
    List<int[]> graph = graph(nodes, nodes / 2);
    Database database = Database.derive(program, schema, empty -> {});
    graph.forEach(pair -> database.setLaunched(edge, database.row(edge, pair), true));
    database.settle();
    Random random = new Random(2);
    int changes = 400_000;
    long touched = 0;
    long start = System.nanoTime();
    for (int i = 0; i < changes / 2; i++) {
      int row = database.row(edge, graph.get(random.nextInt(graph.size())));
      for (boolean launched : new boolean[] {false, true}) {
        int before = database.table(path).size();
        database.setLaunched(edge, row, launched);
        database.settle();
        touched += Math.abs(database.table(path).size() - before);
      }
    }
    double micros = (System.nanoTime() - start) / 1e3;
    print(
        "%,d nodes, %,d paths: a dock or launch changes %.1f paths in %.2f us",
        nodes, database.table(path).size(), (double) touched / changes, micros / changes);
  }

  /** With {@code #show.} and its output discarded, gringo is spared what printing it can be. */
  private static double gringo(List<int[]> graph) throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>(List.of(RULES, "#show."));
    graph.forEach(pair -> lines.add("edge(" + pair[0] + "," + pair[1] + ")."));
    Path file = Files.write(Files.createTempFile("closure", ".lp"), lines);
    try {
      long start = System.nanoTime();
      Process gringo =
          new ProcessBuilder("gringo", file.toString())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      if (gringo.waitFor() != 0) {
        throw new IOException("gringo failed");
      }
      return (System.nanoTime() - start) / 1e9;
    } finally {
      Files.delete(file);
    }
  }

  private static List<int[]> graph(int nodes, int edges) {
    Random random = new Random(1);
    return Stream.generate(() -> new int[] {random.nextInt(nodes), random.nextInt(nodes)})
        .limit(edges)
        .toList();
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
