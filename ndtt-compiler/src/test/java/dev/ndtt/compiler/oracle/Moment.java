package dev.ndtt.compiler.oracle;

import dev.ndtt.compiler.oracle.Layers.Output;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Rule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The embeddings and intensities of one state, drifted to one time. */
final class Moment {
  private final Grounder grounder;
  private final Layers layers;
  private final Database database;
  private final Map<Atom, Cell> cells;
  private final double time;
  private final Map<Atom, double[]> activations = new HashMap<>();

  Moment(Grounder grounder, Layers layers, Database database, Map<Atom, Cell> cells, double time) {
    this.grounder = grounder;
    this.layers = layers;
    this.cells = cells;
    this.time = time;
    this.database = database;
  }

  /** Returns the instantiations of a rule that a token triggers. */
  List<Match> matches(Rule rule, Atom token) {
    return database
        .triggered(rule)
        .computeIfAbsent(token, unused -> grounder.matches(rule, database.facts(), token));
  }

  /** Returns a rule's output for an instantiation that a token triggers. */
  Output apply(Match match, int blocks, Token token) {
    return layers.apply(match, blocks, token.embedding(), this::embedding);
  }

  /** Returns an atom's embedding, which is zero if it is not a fact. */
  double[] embedding(Atom atom) {
    return database.facts().contains(atom)
        ? squash(atom, activation(atom))
        : new double[dimension(atom)];
  }

  double logIntensity(Atom event) {
    if (!database.possible().contains(event)) {
      throw new AssertionError(event + " is not possible at " + time);
    }
    double x = activation(event)[dimension(event)];
    if (grounder.schema().discrete()) {
      return x;
    }
    double tau = Math.exp(layers.scalar(grounder.declared(event).orElseThrow().tau(), List.of()));
    // Far below 0, softplus is exp to within rounding, and exp would underflow.
    return Math.log(tau) + (x / tau < -40 ? x / tau : Math.log(Layers.softplus(x / tau)));
  }

  double logTotalIntensity() {
    return Layers.logSumExp(database.possible().stream().mapToDouble(this::logIntensity).toArray());
  }

  private double[] activation(Atom fact) {
    if (!activations.containsKey(fact)) {
      List<Atom> cycle = database.cycle(fact);
      if (cycle.isEmpty()) {
        activations.put(fact, compute(fact, this::embedding));
      } else {
        activations.putAll(solve(cycle));
      }
    }
    return activations.get(fact);
  }

  private Map<Atom, double[]> solve(List<Atom> cycle) {
    Map<Atom, double[]> round = new HashMap<>();
    for (Atom fact : cycle) {
      round.put(fact, new double[dimension(fact)]);
    }
    for (int i = 0; i < cycle.size(); i++) {
      Map<Atom, double[]> last = Map.copyOf(round);
      Function<Atom, double[]> embedding =
          read -> last.containsKey(read) ? squash(read, last.get(read)) : embedding(read);
      cycle.forEach(fact -> round.put(fact, compute(fact, embedding)));
    }
    return round;
  }

  private double[] compute(Atom fact, Function<Atom, double[]> embedding) {
    double[] sum = new double[dimension(fact) + (grounder.isEvent(fact) ? 1 : 0)];
    Cell cell = cells.get(fact);
    Arrays.setAll(sum, row -> cell == null ? 0 : cell.value(row, time));
    List<Output> outputs =
        database.proofs(fact).stream()
            .map(proof -> layers.apply(proof, 1, null, embedding))
            .toList();
    for (List<Output> rule : Layers.byRule(outputs)) {
      double[] pooled = Layers.pool(rule);
      Arrays.setAll(sum, row -> sum[row] + pooled[row]);
    }
    return sum;
  }

  private double[] squash(Atom fact, double[] activation) {
    double[] embedding = new double[dimension(fact)];
    Arrays.setAll(embedding, row -> Math.tanh(activation[row]));
    return embedding;
  }

  private int dimension(Atom atom) {
    return grounder.declared(atom).map(Relation::dimension).orElse(0);
  }
}
