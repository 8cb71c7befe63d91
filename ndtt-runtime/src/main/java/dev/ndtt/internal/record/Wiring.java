package dev.ndtt.internal.record;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import dev.ndtt.internal.weights.Weights;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule, made ready for recording: where its instantiations keep what, and its sites. */
final class Wiring {
  private static final int NEW_ENTITY = Integer.MIN_VALUE;

  final Rule rule;

  /** The numbers in one instantiation, the rule's index included. */
  final int stride;

  final int variables;
  final int[] readRelations;
  final boolean makesEntity;
  final @Nullable Site beta;
  private final Part embedding;
  private final Part score;

  /** For each column of the head: a variable, the complement of a constant, or a new entity. */
  private final int[] head;

  /** The sites for the embedding rows of a rule's tensors, or for the score row. */
  record Part(@Nullable Site bias, @Nullable Site trigger, List<Site> reads) {}

  Wiring(Rule rule, Program program, Weights weights) {
    this.rule = rule;
    variables = rule.variables().size();
    stride = 1 + variables + rule.reads().size();
    readRelations = rule.reads().stream().mapToInt(Rule.Read::relation).toArray();
    makesEntity = rule.head().arguments().contains(new Term.NewEntity());
    beta = rule.beta() == null ? null : Site.scalar(rule.beta(), weights);
    embedding = part(rule, 0, rule.dimension(), program, weights);
    score = part(rule, rule.dimension(), 1, program, weights);
    head = rule.head().arguments().stream().mapToInt(term -> encode(term, program)).toArray();
  }

  Part part(boolean ofScore) {
    return ofScore ? score : embedding;
  }

  /**
   * Writes the arguments of the head, for the instantiation whose variables start at {@code at}.
   */
  void head(IntList instantiations, int at, int entity, int[] arguments) {
    for (int column = 0; column < head.length; column++) {
      int term = head[column];
      arguments[column] =
          term >= 0 ? instantiations.get(at + term) : term == NEW_ENTITY ? entity : ~term;
    }
  }

  private static int encode(Term term, Program program) {
    if (term instanceof Term.Variable variable) {
      return variable.index();
    }
    return term instanceof Term.Constant constant ? ~program.constant(constant.text()) : NEW_ENTITY;
  }

  private static Part part(Rule rule, int firstRow, int rows, Program program, Weights weights) {
    Rows span = new Rows(rule, firstRow, rows, weights);
    Site trigger = null;
    if (rule.trigger() != null) {
      trigger = span.site(rule.trigger(), program.relation(rule.triggerRelation()).dimension());
    }
    return new Part(
        rule.bias() == null ? null : span.site(rule.bias(), 1),
        trigger,
        rule.reads().stream()
            .map(read -> span.site(read.matrix(), program.relation(read.relation()).dimension()))
            .toList());
  }

  /** The same rows of each block of a rule's tensors. */
  private record Rows(Rule rule, int first, int count, Weights weights) {
    Site site(Rule.Slice slice, int inputs) {
      int blocks = rule.kind() == Rule.Kind.LAUNCH ? weights.schema().gates() : 1;
      return new Site(
          slice.tensor(),
          weights,
          tensor -> {
            int start = first * tensor.columns() + slice.column();
            return weights.matrix(
                tensor, start, blocks, rule.rows() * tensor.columns(), count, inputs);
          });
    }
  }
}
