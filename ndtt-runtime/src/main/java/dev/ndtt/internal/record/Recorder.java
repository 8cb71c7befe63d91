package dev.ndtt.internal.record;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.Graph;
import dev.ndtt.internal.graph.GraphBuilder;
import dev.ndtt.internal.graph.Kind;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Factor;
import dev.ndtt.internal.schema.TensorName;
import dev.ndtt.internal.weights.Weights;
import dev.ndtt.spi.Table;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Records one graph after another, for one thread at a time. A graph may cover many worlds.
 *
 * <p>Call {@link #beginMoment}, and then ask for outputs; each method returns the slot where the
 * first will be. A {@link Stepper} moves a world on. Before {@link #finish}, have the cells of each
 * world that goes on stored, or at least forgotten. Intensities are in the model's time unit.
 */
public final class Recorder {
  private final Program program;
  private final Weights weights;
  private final GraphBuilder graph;
  private final Moment moment;
  private final IntList stack;
  private final Site[] taus;
  private final int[] atom;
  private long[] draws = new long[0];

  /**
   * Makes a recorder.
   *
   * @param headFloats what suits the device that will run the graphs
   */
  public Recorder(Program program, Weights weights, int headFloats) {
    this.program = program;
    this.weights = weights;
    graph = new GraphBuilder(program.schema().discrete(), headFloats);
    moment = new Moment(program, weights, graph);
    stack = moment.stack;
    taus = new Site[program.schema().relations().size()];
    atom = new int[program.widestArity()];
  }

  public GraphBuilder graph() {
    return graph;
  }

  Moment moment() {
    return moment;
  }

  /** Sorts what was recorded into a graph, and starts afresh. */
  public void finish(Graph into) {
    graph.finish(into);
    moment.nextGraph();
  }

  /** Drops what was recorded. */
  public void clear() {
    graph.clear();
    moment.nextGraph();
  }

  /** Looks at a world at some points from a time on, and returns the first point's slot. */
  public int beginMoment(World world, double time, int points) {
    return moment.begin(world, time, points, false);
  }

  /** Has the total intensity of all possible events added to each point's slot. */
  public void total() {
    for (int relation : program.events()) {
      total(relation);
    }
  }

  /** Has the total intensity of one relation added to each point's slot. */
  public void total(int relation) {
    if (moment.world.count(relation) > 0) {
      if (pushFactors(relation) == 1) {
        graph.total(tau(relation), 1, stack, 0);
      } else {
        graph.productTotal(tau(relation), stack, 0);
      }
    }
  }

  /** Has an unbiased estimate of {@link #total()} added, from events drawn uniformly. */
  public void sampledTotal(int count, SplittableRandom random) {
    World world = moment.world;
    long possible = world.possibleEvents();
    if (draws.length != count) {
      draws = new long[count];
    }
    for (int i = 0; i < count; i++) {
      draws[i] = random.nextLong(possible);
    }
    if (program.events().length > 1) {
      Arrays.sort(draws);
    }
    long first = 0;
    int next = 0;
    for (int relation : program.events()) {
      long end = first + world.count(relation);
      int start = next;
      stack.add(0);
      for (; next < count && draws[next] < end; next++) {
        moment.pushScore(relation, world.factAt(relation, draws[next] - first, atom), atom);
      }
      stack.set(0, next - start);
      if (next > start) {
        graph.total(tau(relation), (float) ((double) possible / count), stack, 0);
      }
      stack.clear();
      first = end;
    }
  }

  /** Asks, at one point, for the log of the sum of {@code exp(score)} over all possible events. */
  public int logNormaliser() {
    stack.add(0);
    for (int relation : program.events()) {
      if (moment.world.count(relation) > 0) {
        stack.set(0, stack.get(0) + 1);
        int factors = stack.size();
        stack.add(0);
        int count = pushFactors(relation);
        stack.set(factors, count);
      }
    }
    return graph.choose(stack, 0);
  }

  /** Asks for the log intensity of a possible event at each point. */
  public int logIntensity(int relation, int row, int[] arguments) {
    stack.add(1);
    moment.pushScore(relation, row, arguments);
    return logIntensityOfStack(relation);
  }

  int logIntensityOfStack(int relation) {
    return program.schema().discrete()
        ? graph.scores(Kind.SCORES, 0, stack, 0)
        : graph.scores(Kind.LOG_INTENSITIES, tau(relation), stack, 0);
  }

  /** Asks for the scores of some facts of a stored event relation or of a factor, at each point. */
  public int scores(int relation, int[] rows) {
    stack.add(rows.length);
    for (int row : rows) {
      moment.pushScore(relation, row, atom);
    }
    return graph.scores(Kind.SCORES, 0, stack, 0);
  }

  /** Returns the time scale of an event relation's softplus. */
  public double timeScale(int relation) {
    Matrix logTau = tauMatrix(relation);
    return logTau == null ? 1 : Math.exp(logTau.tensor().values()[0]);
  }

  /** Asks for the embedding of a fact of some dimension, at the first point. */
  public int embedding(int relation, int row, int[] arguments) {
    int node = moment.embedding(relation, row, arguments);
    return graph.read(program.relation(relation).dimension(), node);
  }

  /** Pushes the scores of a relation, or of its two factors, and returns which: 1 or 2. */
  private int pushFactors(int relation) {
    List<Factor> factors = program.relation(relation).factors();
    if (factors.isEmpty()) {
      pushScores(relation);
      return 1;
    }
    pushScores(factors.get(0).relation());
    pushScores(factors.get(1).relation());
    return 2;
  }

  private void pushScores(int relation) {
    Table table = moment.world.database().table(relation);
    stack.add(table.size());
    for (int place = 0; place < table.size(); place++) {
      moment.pushScore(relation, table.fact(place), atom);
    }
  }

  private int tau(int relation) {
    return graph.scalar(tauMatrix(relation));
  }

  private @Nullable Matrix tauMatrix(int relation) {
    Relation event = program.relation(relation);
    TensorName name = event.tau();
    if (name == null) {
      return null;
    }
    if (taus[relation] == null) {
      taus[relation] = Site.scalar(name, weights);
    }
    return taus[relation].matrix(stack, 0, moment.world.symbols());
  }
}
