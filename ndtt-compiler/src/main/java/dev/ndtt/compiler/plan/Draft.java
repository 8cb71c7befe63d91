package dev.ndtt.compiler.plan;

import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A schema to which a pass adds hidden relations and their rules. */
final class Draft {
  final List<Relation> relations;
  final List<Rule> rules;
  private final Schema original;

  Draft(Schema original) {
    this.original = original;
    this.relations = new ArrayList<>(original.relations());
    this.rules = new ArrayList<>(original.rules());
  }

  /** Adds a relation whose functor is like none that a program can write, and returns its index. */
  int addHidden(int origin, String role, int arity) {
    String functor = relations.get(origin).functor() + "#" + role;
    relations.add(new Relation(functor, arity, 0, Set.of(Trait.HIDDEN), 0, null, List.of()));
    return relations.size() - 1;
  }

  Schema finish() {
    return new Schema(
        original.sourceName(),
        original.fingerprint(),
        original.discrete(),
        original.constants(),
        List.copyOf(relations),
        List.copyOf(rules));
  }
}
