package dev.ndtt.compiler.plan;

import dev.ndtt.compiler.check.Digraph;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Factor;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Numbers the relations in dependency order, and marks those that change or read themselves. */
final class Strata {
  private final Schema schema;
  private final Digraph depends;
  private final Digraph reads;
  private final BitSet changing = new BitSet();
  private final BitSet cyclic = new BitSet();
  private final int[] newIndex;

  private Strata(Schema schema) {
    this.schema = schema;
    this.newIndex = new int[schema.relations().size()];
    this.depends = new Digraph(newIndex.length);
    this.reads = new Digraph(newIndex.length);
  }

  static Schema arrange(Schema schema) {
    Strata strata = new Strata(schema);
    strata.collectEdges();
    strata.markCycles();
    return strata.renumber(components(strata.depends));
  }

  private void collectEdges() {
    for (int product = 0; product < newIndex.length; product++) {
      for (Factor factor : schema.relations().get(product).factors()) {
        depends.add(product, factor.relation());
      }
    }
    Projections projections = new Projections(schema);
    for (Rule rule : schema.rules()) {
      int head = rule.head().relation();
      if (rule.kind() == Rule.Kind.LAUNCH || rule.kind() == Rule.Kind.DOCK) {
        changing.set(head);
      } else if (rule.kind() == Rule.Kind.DEDUCE) {
        for (Condition condition : projections.body(rule)) {
          Pattern atom = Atoms.of(condition);
          if (atom != null) {
            depends.add(head, atom.relation());
          }
        }
        rule.reads().forEach(read -> reads.add(head, read.relation()));
      }
    }
  }

  /** Returns the members of each component, in dependency order. */
  private static List<List<Integer>> components(Digraph graph) {
    int[] component = graph.components();
    Map<Integer, List<Integer>> members = new TreeMap<>();
    for (int node = 0; node < component.length; node++) {
      members.computeIfAbsent(component[node], unused -> new ArrayList<>()).add(node);
    }
    return List.copyOf(members.values());
  }

  private void markCycles() {
    for (List<Integer> members : components(reads)) {
      if (members.size() > 1 || reads.successors(members.get(0)).contains(members.get(0))) {
        members.forEach(cyclic::set);
      }
    }
  }

  private Schema renumber(List<List<Integer>> strata) {
    int next = 0;
    for (List<Integer> members : strata) {
      if (members.stream().anyMatch(this::followsChange)) {
        members.forEach(changing::set);
      }
      for (int member : members) {
        newIndex[member] = next++;
      }
    }
    Draft draft = new Draft(schema);
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      for (int member : strata.get(stratum)) {
        draft.relations.set(newIndex[member], relation(member, stratum));
      }
    }
    draft.rules.replaceAll(this::rule);
    return draft.finish();
  }

  private boolean followsChange(int relation) {
    return changing.get(relation) || depends.successors(relation).stream().anyMatch(changing::get);
  }

  private Relation relation(int index, int stratum) {
    Relation old = schema.relations().get(index);
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    traits.addAll(old.traits());
    if (changing.get(index)) {
      traits.add(Trait.CHANGING);
    }
    if (cyclic.get(index)) {
      traits.add(Trait.CYCLIC);
    }
    return new Relation(
        old.functor(),
        old.arity(),
        old.dimension(),
        Collections.unmodifiableSet(traits),
        stratum,
        old.tau(),
        old.factors().stream().map(f -> new Factor(newIndex[f.relation()], f.columns())).toList());
  }

  private Rule rule(Rule old) {
    return new Rule(
        old.number(),
        old.kind(),
        old.text(),
        old.line(),
        old.variables(),
        pattern(old.head()),
        old.body().stream().map(condition -> Atoms.mapAtom(condition, this::pattern)).toList(),
        old.dimension(),
        old.scored(),
        old.beta(),
        old.bias(),
        old.trigger(),
        old.reads().stream()
            .map(read -> new Rule.Read(read.condition(), newIndex[read.relation()], read.matrix()))
            .toList());
  }

  private Pattern pattern(Pattern old) {
    return new Pattern(newIndex[old.relation()], old.arguments());
  }
}
