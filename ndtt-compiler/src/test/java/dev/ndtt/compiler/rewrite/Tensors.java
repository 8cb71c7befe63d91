package dev.ndtt.compiler.rewrite;

import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.TensorName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Lists the tensor names of a schema. */
final class Tensors {
  private Tensors() {}

  static List<TensorName> of(Schema schema) {
    List<TensorName> names = new ArrayList<>();
    schema.relations().stream().map(Relation::tau).filter(Objects::nonNull).forEach(names::add);
    for (Rule rule : schema.rules()) {
      Stream.ofNullable(rule.beta()).forEach(names::add);
      slices(rule).forEach(slice -> names.add(slice.tensor()));
    }
    return names;
  }

  /** Returns the bias, the trigger's matrix and the other matrices, where the rule has them. */
  static Stream<Rule.Slice> slices(Rule rule) {
    return Stream.concat(
        Stream.of(rule.bias(), rule.trigger()).filter(Objects::nonNull),
        rule.reads().stream().map(Rule.Read::matrix));
  }
}
