package dev.ndtt.compiler.plan;

import static java.util.stream.Collectors.joining;

import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/**
 * A plan in words: the strata with their relations and indexes, then the rules with their joins.
 */
public final class Explanation {
  private final Plan plan;
  private final Schema schema;
  private final StringBuilder text = new StringBuilder();

  private Explanation(Plan plan) {
    this.plan = plan;
    this.schema = plan.schema();
  }

  /** Returns the text, whose lines end with line feeds. */
  public static String of(Plan plan) {
    Explanation explanation = new Explanation(plan);
    explanation.strata();
    explanation.rules();
    return explanation.text.toString();
  }

  private void strata() {
    int[] facts = new int[schema.relations().size()];
    for (Rule rule : schema.rules()) {
      if (rule.body().isEmpty()) {
        facts[rule.head().relation()]++;
      }
    }
    BitSet drifting = drifting();
    line("Strata, in the order of derivation");
    int stratum = -1;
    for (int index = 0; index < facts.length; index++) {
      Relation relation = schema.relations().get(index);
      if (relation.stratum() != stratum) {
        stratum = relation.stratum();
        line("  stratum " + stratum);
      }
      line(
          "    "
              + Notation.signature(relation)
              + ": "
              + describe(relation, facts[index], drifting.get(index)));
      for (List<Integer> columns : plan.tables().get(index).indexes()) {
        line("      index on " + arguments(columns));
      }
    }
  }

  /**
   * Finds the relations that have cells in continuous time, or read the embedding of such a one.
   */
  private BitSet drifting() {
    BitSet drifting = new BitSet();
    int before = -1;
    while (!schema.discrete() && before < drifting.cardinality()) {
      before = drifting.cardinality();
      for (Rule rule : schema.rules()) {
        if ((rule.kind() == Rule.Kind.LAUNCH && rule.rows() > 0)
            || (rule.kind() == Rule.Kind.DEDUCE
                && rule.reads().stream().anyMatch(read -> drifting.get(read.relation())))) {
          drifting.set(rule.head().relation());
        }
      }
    }
    return drifting;
  }

  private String describe(Relation relation, int facts, boolean drifts) {
    List<String> words = new ArrayList<>();
    if (!relation.is(Relation.Trait.CHANGING)) {
      words.add("static");
    }
    relation.traits().forEach(trait -> words.add(trait.name().toLowerCase(Locale.ROOT)));
    if (relation.dimension() > 0) {
      words.add("dimension " + relation.dimension());
    }
    if (relation.dimension() > 0 || relation.is(Relation.Trait.EVENT)) {
      words.add(drifts ? "drifts between steps" : "constant between steps");
    }
    if (facts > 0) {
      words.add(facts + (facts == 1 ? " written fact" : " written facts"));
    }
    if (!relation.factors().isEmpty()) {
      words.add(
          relation.factors().stream()
              .map(factor -> Notation.signature(schema.relations().get(factor.relation())))
              .collect(joining(" and ", "never stored: the product of ", "")));
    }
    return String.join(", ", words);
  }

  private void rules() {
    line("");
    line("Rules, and a join for each way that they are woken");
    int current = -1;
    for (Join join : plan.joins()) {
      Rule rule = schema.rules().get(join.rule());
      if (join.rule() != current) {
        current = join.rule();
        line("  " + (rule.number().isEmpty() ? "hidden" : rule.number()) + ": " + rule.text());
        line("    line " + rule.line() + ", " + pooling(rule));
      }
      Notation notation = new Notation(schema.relations(), rule.variables());
      line("    " + entry(join, rule, notation));
      join.steps().forEach(step -> line("      " + step(step, notation)));
    }
  }

  private static String pooling(Rule rule) {
    if (rule.rows() == 0) {
      return "no parameters";
    }
    boolean single =
        rule.kind() == Rule.Kind.DEDUCE
            && Atoms.variables(rule.head().arguments()).cardinality() == rule.variables().size();
    return single ? "at most one instantiation for each head" : "pools its instantiations";
  }

  private static String entry(Join join, Rule rule, Notation notation) {
    String waker = notation.condition(rule.body().get(Math.max(0, join.position())));
    String recursion =
        join.outcome() instanceof Join.Count count && count.recursive() ? " (recursive)" : "";
    return switch (join.entry()) {
      case SEED -> "once, at the start";
      case WAKE_POSITIVE, WAKE_NEGATED -> "when " + waker + " changes" + recursion;
      case PROVE -> "to embed " + notation.atom(rule.head());
      case FIRE -> "on the token " + waker;
    };
  }

  private static String step(Step step, Notation notation) {
    if (step instanceof Step.Search search) {
      String atom = notation.atom(search.atom());
      if (search.isIndexed()) {
        return "search " + atom + " by " + arguments(search.key());
      }
      return (search.isLookup() ? "look up " : "scan ") + atom;
    } else if (step instanceof Step.Absent absent) {
      return "look up !" + notation.atom(absent.atom());
    } else if (step instanceof Step.Compare test) {
      return "test "
          + notation.condition(new Condition.Test(test.left(), test.right(), test.equal()));
    }
    Step.Assign assign = (Step.Assign) step;
    return "set " + notation.term(assign.variable()) + " to " + notation.term(assign.value());
  }

  private static String arguments(List<Integer> columns) {
    return columns.stream()
        .map(column -> Integer.toString(column + 1))
        .collect(joining(", ", columns.size() == 1 ? "argument " : "arguments ", ""));
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
