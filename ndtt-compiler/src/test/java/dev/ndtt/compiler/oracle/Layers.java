package dev.ndtt.compiler.oracle;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.TensorName;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The arithmetic of rules: products with their matrices, and pooling.
 *
 * @param entities the new entities so far, which a parameter's name spells {@code *}
 */
record Layers(Grounder grounder, Weights weights, Set<String> entities) {

  /** One instantiation's vector, and the beta that pools it. */
  record Output(Rule rule, double beta, double[] values) {}

  /** Returns W [1; trigger; conditions] for a rule whose tensors have so many blocks of rows. */
  Output apply(Match match, int blocks, double[] trigger, Function<Atom, double[]> embedding) {
    Rule rule = match.rule();
    double[] sum = new double[blocks * rule.rows()];
    add(sum, rule.bias(), match, new double[] {1});
    add(sum, rule.trigger(), match, trigger);
    for (int i = 0; i < rule.reads().size(); i++) {
      add(sum, rule.reads().get(i).matrix(), match, embedding.apply(match.reads().get(i)));
    }
    double b = scalar(rule.beta(), match.values());
    return new Output(rule, 1 + b * b, sum);
  }

  /** Returns the number in a tensor of one number; 0 for one that is named 0. */
  double scalar(TensorName name, List<String> values) {
    return name == null ? 0 : tensor(name, values)[0];
  }

  /** Returns the outputs of each rule, in the order in which the rules first occur. */
  static Collection<List<Output>> byRule(List<Output> outputs) {
    Map<Rule, List<Output>> lists = new IdentityHashMap<>(2);
    List<List<Output>> ordered = new ArrayList<>();
    for (Output output : outputs) {
      if (lists.putIfAbsent(output.rule(), new ArrayList<>()) == null) {
        ordered.add(lists.get(output.rule()));
      }
      lists.get(output.rule()).add(output);
    }
    return ordered;
  }

  /** Pools the outputs of one rule for one head. */
  static double[] pool(List<Output> outputs) {
    double[] pooled = new double[outputs.get(0).values().length];
    double[] row = new double[outputs.size()];
    for (int i = 0; i < pooled.length; i++) {
      for (int m = 0; m < row.length; m++) {
        row[m] = outputs.get(m).values()[i];
      }
      pooled[i] = pool(outputs.get(0).beta(), row);
    }
    return pooled;
  }

  static double pool(double beta, double[] terms) {
    if (terms.length == 1) {
      return terms[0];
    }
    double sum = 0;
    for (double term : terms) {
      sum += signedPower(term, beta);
    }
    return signedPower(sum, 1 / beta);
  }

  /** Returns the log of the sum of the exponentials; minus infinity for no terms. */
  static double logSumExp(double[] terms) {
    double largest = Arrays.stream(terms).max().orElse(0);
    return largest + Math.log(Arrays.stream(terms).map(term -> Math.exp(term - largest)).sum());
  }

  static double softplus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  private static double signedPower(double x, double power) {
    return Math.signum(x) * Math.pow(Math.abs(x), power);
  }

  private void add(double[] sum, Rule.Slice slice, Match match, double[] vector) {
    if (slice == null) {
      return;
    }
    double[] matrix = tensor(slice.tensor(), match.values());
    if (slice.tensor().shape().get(0) != sum.length) {
      throw new AssertionError(slice + " should have " + sum.length + " rows");
    }
    int columns = matrix.length / sum.length;
    for (int row = 0; row < sum.length; row++) {
      for (int column = 0; column < vector.length; column++) {
        sum[row] += matrix[row * columns + slice.column() + column] * vector[column];
      }
    }
  }

  private double[] tensor(TensorName name, List<String> values) {
    List<String> words = new ArrayList<>(List.of(name.functor()));
    for (Term term : name.arguments()) {
      String constant = Grounder.value(term, values, null);
      words.add(entities.contains(constant) ? "*" : constant);
    }
    return weights.get(grounder.key(words), name.shape());
  }
}
