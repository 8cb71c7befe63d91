package dev.ndtt.compiler.plan;

import dev.ndtt.compiler.plan.Join.Entry;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import java.util.ArrayList;
import java.util.List;

/** Lists the ways that each rule can be woken, and has a join ordered for each. */
final class Wakings {
  private final Schema schema;
  private final Projections projections;
  private final TableUses uses;
  private final List<Join> joins = new ArrayList<>();

  private Wakings(Schema schema) {
    this.schema = schema;
    this.projections = new Projections(schema);
    this.uses = new TableUses(schema.relations().size());
  }

  static Plan plan(Schema schema) {
    Wakings wakings = new Wakings(schema);
    for (int index = 0; index < schema.rules().size(); index++) {
      Rule rule = schema.rules().get(index);
      if (rule.kind() != Rule.Kind.DEDUCE) {
        wakings.planUpdate(index, rule);
      } else if (!rule.body().isEmpty()) {
        wakings.planDeduction(index, rule);
      }
    }
    return new Plan(schema, wakings.uses.tables(), List.copyOf(wakings.joins));
  }

  private void planUpdate(int index, Rule rule) {
    List<Condition> body = projections.body(rule);
    JoinOrder order = new JoinOrder(index, rule, body, report(rule), uses);
    add(order.fromTrigger());
  }

  private void planDeduction(int index, Rule rule) {
    List<Condition> body = projections.body(rule);
    if (relation(rule.head()).factors().isEmpty()) {
      planCounting(index, rule, body);
    }
    if (rule.rows() > 0) {
      add(new JoinOrder(index, rule, body, report(rule), uses).fromHead());
    }
  }

  private void planCounting(int index, Rule rule, List<Condition> body) {
    int stratum = relation(rule.head()).stratum();
    boolean recursive = false;
    boolean seeded = true;
    List<Integer> wakers = new ArrayList<>();
    for (int position = 0; position < body.size(); position++) {
      Pattern atom = Atoms.of(body.get(position));
      if (atom != null) {
        boolean inStratum = relation(atom).stratum() == stratum;
        if (inStratum || relation(atom).is(Trait.CHANGING)) {
          wakers.add(position);
          recursive |= inStratum;
          seeded &= body.get(position) instanceof Condition.Lacks;
        }
      }
    }
    Join.Count count = new Join.Count(rule.head(), recursive);
    if (seeded) {
      add(new JoinOrder(index, rule, body, count, uses).fromNothing());
    }
    for (int position : wakers) {
      Entry entry =
          body.get(position) instanceof Condition.Holds ? Entry.WAKE_POSITIVE : Entry.WAKE_NEGATED;
      add(new JoinOrder(index, rule, body, count, uses).fromCondition(entry, position));
    }
  }

  private void add(Join join) {
    joins.add(join);
    uses.record(join);
  }

  private static Join.Report report(Rule rule) {
    return new Join.Report(rule.reads().stream().map(Rule.Read::condition).toList());
  }

  private Relation relation(Pattern atom) {
    return schema.relations().get(atom.relation());
  }
}
