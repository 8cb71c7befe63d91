package dev.ndtt.compiler.cli.report;

import dev.ndtt.compiler.plan.RelationKind;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The relations of a program, and which depends on which in the rules as they were written.
 *
 * @param nodes in the order of their strata
 * @param omitted the relations for which there was no room
 */
record Diagram(List<Node> nodes, List<Edge> edges, int omitted) {
  private static final int MOST_NODES = 48;
  private static final int MOST_RULES = 6;

  /** A relation, with the first of the rules that have it as their head, and the number of all. */
  record Node(String name, String kind, int dimension, List<String> rules, int ruleCount) {}

  /** From a trigger to the head that it updates, or else from a condition to its head. */
  record Edge(int from, int to, String kind) {}

  static Diagram of(Schema schema) {
    List<Relation> relations = schema.relations();
    List<Integer> written =
        IntStream.range(0, relations.size())
            .filter(id -> !relations.get(id).is(Trait.HIDDEN))
            .boxed()
            .toList();
    List<Integer> shown =
        written.stream()
            .sorted(Comparator.comparing(id -> !relations.get(id).is(Trait.EVENT)))
            .limit(MOST_NODES)
            .sorted()
            .toList();
    List<Rule> rules = schema.rules().stream().filter(Rule::isWritten).toList();
    Set<Edge> edges = new LinkedHashSet<>();
    for (Rule rule : rules) {
      int head = shown.indexOf(rule.head().relation());
      for (int position = 0; position < rule.body().size(); position++) {
        int from = shown.indexOf(relationOf(rule.body().get(position)));
        if (head >= 0 && from >= 0 && from != head) {
          String kind =
              rule.kind() == Rule.Kind.DEDUCE ? "proves" : position == 0 ? "triggers" : "informs";
          edges.add(new Edge(from, head, kind));
        }
      }
    }
    List<RelationKind> kinds = RelationKind.of(schema);
    return new Diagram(
        shown.stream()
            .map(id -> node(relations.get(id), kinds.get(id), headedBy(id, rules)))
            .toList(),
        List.copyOf(edges),
        written.size() - shown.size());
  }

  private static List<Rule> headedBy(int relation, List<Rule> rules) {
    return rules.stream().filter(rule -> rule.head().relation() == relation).toList();
  }

  private static int relationOf(Condition condition) {
    if (condition instanceof Condition.Holds holds) {
      return holds.atom().relation();
    }
    return condition instanceof Condition.Lacks lacks ? lacks.atom().relation() : -1;
  }

  private static Node node(Relation relation, RelationKind kind, List<Rule> rules) {
    return new Node(
        relation.functor() + (relation.arity() == 0 ? "" : "/" + relation.arity()),
        style(kind),
        relation.dimension(),
        rules.stream().limit(MOST_RULES).map(Rule::text).toList(),
        rules.size());
  }

  /** Returns the class by which the page colours a relation. */
  private static String style(RelationKind kind) {
    return switch (kind) {
      case EVENT, EVENT_GROUP -> "event";
      case EXOGENOUS_EVENT -> "exogenous";
      case CHANGING_FACT -> "changing";
      case INPUT, NEVER_TRUE, FIXED_FACT -> "fixed";
    };
  }
}
