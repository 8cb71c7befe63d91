package dev.ndtt.compiler.plan;

import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns a negation with {@code _} into that of a whole atom, so that proofs can be counted: {@code
 * !owns(P, _)} is joined as {@code !owns#some(P)}, with {@code owns#some(A1) :- owns(A1, _)}.
 *
 * <p>Rules keep their bodies as written, for explanations. Negations of one relation with {@code _}
 * in the same columns share a projection.
 */
final class Projections {
  private final Map<Shape, Integer> relations = new HashMap<>();

  /** A relation, and those of its columns that are kept. */
  private record Shape(int relation, List<Integer> kept) {}

  /** Finds the projections of a schema that {@link #add} has been through. */
  Projections(Schema schema) {
    for (Rule rule : schema.rules()) {
      // The other hidden rules, those of factors, have an intensity.
      if (schema.relations().get(rule.head().relation()).is(Trait.HIDDEN) && !rule.scored()) {
        List<Integer> kept = Atoms.variables(rule.head().arguments()).stream().boxed().toList();
        int source = ((Condition.Holds) rule.body().get(0)).atom().relation();
        relations.put(new Shape(source, kept), rule.head().relation());
      }
    }
  }

  static Schema add(Schema schema) {
    Draft draft = new Draft(schema);
    Map<Shape, Integer> added = new HashMap<>();
    for (Rule rule : schema.rules()) {
      for (Condition condition : rule.body()) {
        if (condition instanceof Condition.Lacks lacks && hasWildcard(lacks.atom())) {
          added.computeIfAbsent(shape(lacks.atom()), shape -> project(draft, shape, rule.line()));
        }
      }
    }
    return draft.finish();
  }

  /** Returns a rule's body as it is joined. */
  List<Condition> body(Rule rule) {
    return rule.body().stream().map(condition -> Atoms.mapAtom(condition, this::whole)).toList();
  }

  private Pattern whole(Pattern atom) {
    Integer projection = hasWildcard(atom) ? relations.get(shape(atom)) : null;
    return projection == null
        ? atom
        : new Pattern(projection, shape(atom).kept().stream().map(atom.arguments()::get).toList());
  }

  private static boolean hasWildcard(Pattern atom) {
    return atom.arguments().contains(new Term.Any());
  }

  private static Shape shape(Pattern atom) {
    List<Term> arguments = atom.arguments();
    return new Shape(
        atom.relation(),
        IntStream.range(0, arguments.size())
            .filter(column -> !(arguments.get(column) instanceof Term.Any))
            .boxed()
            .toList());
  }

  private static int project(Draft draft, Shape shape, int line) {
    List<String> names = new ArrayList<>();
    List<Term> all = new ArrayList<>();
    for (int column = 0; column < draft.relations.get(shape.relation()).arity(); column++) {
      names.add(shape.kept().contains(column) ? "A" + (column + 1) : "_");
      all.add(new Term.Variable(column));
    }
    int relation = draft.addHidden(shape.relation(), "some", shape.kept().size());
    Pattern head = new Pattern(relation, shape.kept().stream().map(all::get).toList());
    List<Condition> body =
        List.of(new Condition.Holds(new Pattern(shape.relation(), List.copyOf(all))));
    draft.rules.add(
        new Rule(
            "",
            Rule.Kind.DEDUCE,
            new Notation(draft.relations, names).deduction(head, body),
            line,
            List.copyOf(names),
            head,
            body,
            0,
            false,
            null,
            null,
            null,
            List.of()));
    return relation;
  }
}
