package dev.ndtt.internal.weights;

import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.Term;
import dev.ndtt.internal.weights.Uses.Role;
import dev.ndtt.internal.weights.Uses.Use;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The value of a tensor before training. It follows from the seed and the tensor's name. */
final class InitialValues {
  /** The gradient of {@code beta = 1 + b * b} vanishes at 0, so b starts away from it. */
  private static final float B = 0.3f;

  private static final double BIAS_RANGE = 0.2;

  /** A bias that no matrix joins is all that tells one fact's embedding from another's. */
  private static final double LONE_BIAS_RANGE = 1;

  /** Decay rates start spread over about 1/20 to 2 a time unit. */
  private static final double SLOWEST_DECAY = -3;

  private static final double FASTEST_DECAY = 2;

  /**
   * Every instantiation of an update forgets its own share of the cell, so at a gate of one half,
   * five of them overshoot zero and the cell grows at each step. This gate is stable up to forty.
   */
  private static final double POOLED_FORGET_BIAS = 3;

  private final Schema schema;
  private final Start start;

  /** For each relation, the written rules that can prove any of its facts, and so add up. */
  private final int[] generalRules;

  InitialValues(Schema schema, Start start) {
    this.schema = schema;
    this.start = start;
    this.generalRules = new int[schema.relations().size()];
    for (Rule rule : schema.rules()) {
      if (setsBaseRate(rule)
          && rule.head().arguments().stream().allMatch(Term.Variable.class::isInstance)) {
        generalRules[rule.head().relation()]++;
      }
    }
  }

  float[] of(String name, Use use) {
    Rule rule = use.rule();
    if (rule == null || use.role() == Role.BETA) {
      return new float[] {rule == null ? 0 : B};
    }
    List<Integer> shape = use.name().shape();
    int columns = shape.size() == 2 ? shape.get(1) : 1;
    float[] values = new float[Math.multiplyExact(shape.get(0), columns)];
    SplittableRandom random = new SplittableRandom(Seeds.mix(start.seed(), name));
    double range = 1 / Math.sqrt(columns);
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) random.nextDouble(-range, range);
    }
    if (use.role() == Role.BIAS) {
      for (int row = 0; row < shape.get(0); row++) {
        values[row * columns] = (float) bias(rule, row, random);
      }
    }
    return values;
  }

  private double bias(Rule rule, int row, SplittableRandom random) {
    if (row / rule.rows() == 6) {
      return random.nextDouble(SLOWEST_DECAY, FASTEST_DECAY);
    }
    if (row == rule.dimension() && setsBaseRate(rule)) {
      int relation = rule.head().relation();
      double base =
          start.baseScores().getOrDefault(schema.relations().get(relation).functor(), 0.0);
      return base / Math.max(1, generalRules[relation]) + random.nextDouble(-0.05, 0.05);
    }
    double range = rule.reads().isEmpty() && rule.trigger() == null ? LONE_BIAS_RANGE : BIAS_RANGE;
    boolean forgets = rule.kind() == Rule.Kind.LAUNCH && row / rule.rows() % 3 == 0;
    return (forgets && pools(rule) ? POOLED_FORGET_BIAS : 0) + random.nextDouble(-range, range);
  }

  /** Tells whether one token can update one head many times: some variable is in neither. */
  private static boolean pools(Rule rule) {
    Pattern trigger = ((Condition.Holds) rule.body().get(0)).atom();
    return Stream.concat(trigger.arguments().stream(), rule.head().arguments().stream())
            .filter(Term.Variable.class::isInstance)
            .distinct()
            .count()
        < rule.variables().size();
  }

  private static boolean setsBaseRate(Rule rule) {
    return rule.kind() == Rule.Kind.DEDUCE && rule.scored() && rule.isWritten();
  }
}
