package dev.ndtt.compiler.cli;

import dev.ndtt.compiler.plan.Notation;
import dev.ndtt.compiler.plan.RelationKind;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.TensorName;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code ndtt check} says of a program: its relations, and the sizes of its parameters. */
final class ProgramSummary {
  private final Schema schema;

  /**
   * For each relation, the one that the user wrote: itself, or the product that it is a side of.
   */
  private final int[] written;

  private final long[] parameters;
  private final Set<String> counted = new HashSet<>();
  private final List<Results> families = new ArrayList<>();

  private ProgramSummary(Schema schema) {
    this.schema = schema;
    int count = schema.relations().size();
    written = IntStream.range(0, count).toArray();
    parameters = new long[count];
    for (int i = 0; i < count; i++) {
      for (Relation.Factor factor : schema.relations().get(i).factors()) {
        written[factor.relation()] = i;
      }
    }
  }

  /** Describes a program. A tensor that several relations share counts for the first of them. */
  static Results of(Schema schema) {
    var summary = new ProgramSummary(schema);
    summary.count();
    return summary.results();
  }

  private void count() {
    for (Rule rule : schema.rules()) {
      int head = written[rule.head().relation()];
      Stream<TensorName> matrices =
          Stream.concat(
                  Stream.of(rule.bias(), rule.trigger()).filter(Objects::nonNull),
                  rule.reads().stream().map(Rule.Read::matrix))
              .map(Rule.Slice::tensor);
      Stream.concat(Stream.ofNullable(rule.beta()), matrices)
          .forEach(tensor -> count(tensor, head, rule.variables()));
    }
    for (int i = 0; i < parameters.length; i++) {
      TensorName tau = schema.relations().get(i).tau();
      if (tau != null) {
        count(tau, written[i], List.of());
      }
    }
  }

  private void count(TensorName tensor, int relation, List<String> variables) {
    if (!counted.add(spell(tensor, List.of()))) {
      return;
    }
    long size = tensor.shape().stream().mapToLong(Integer::longValue).reduce(1, (a, b) -> a * b);
    if (tensor.arguments().stream().allMatch(Term.Constant.class::isInstance)) {
      parameters[relation] += size;
    } else {
      families.add(
          new Results()
              .put("tensor", spell(tensor, variables))
              .put("parameters_for_each_value", size));
    }
  }

  /** Spells a name, with {@code _} for each variable whose own name is not given. */
  private static String spell(TensorName tensor, List<String> variables) {
    if (tensor.arguments().isEmpty()) {
      return tensor.functor();
    }
    return tensor.arguments().stream()
        .map(term -> spell(term, variables))
        .collect(Collectors.joining(",", tensor.functor() + "(", ")"));
  }

  private static String spell(Term term, List<String> variables) {
    if (term instanceof Term.Variable variable && variable.index() < variables.size()) {
      return variables.get(variable.index());
    }
    return term instanceof Term.Constant constant ? Spelling.constant(constant.text()) : "_";
  }

  private Results results() {
    List<Results> rows = new ArrayList<>();
    List<RelationKind> kinds = RelationKind.of(schema);
    long total = 0;
    for (int i = 0; i < parameters.length; i++) {
      Relation relation = schema.relations().get(i);
      total += parameters[i];
      if (!relation.is(Trait.HIDDEN)) {
        rows.add(
            new Results()
                .put("relation", Notation.signature(relation))
                .put("kind", kinds.get(i).words())
                .put("dimension", relation.dimension())
                .put("parameters", parameters[i]));
      }
    }
    return new Results()
        .table("relations", rows)
        .table("tensors_with_variables", families)
        .put("time", schema.discrete() ? "discrete" : "continuous")
        .put("parameters", total);
  }
}
