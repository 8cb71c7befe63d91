package dev.ndtt.compiler.plan;

import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Factor;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.TensorName;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the event relations whose facts are all the pairs of two independent sides, such as {@code
 * watch(U, P) :- user(U), program(P)}, and gives each side a hidden relation. The pairs are then
 * never stored.
 */
final class Products {
  private Products() {}

  static Schema factor(Schema schema) {
    Draft draft = new Draft(schema);
    int[] makers = new int[schema.relations().size()];
    BitSet conditions = new BitSet();
    for (Rule rule : schema.rules()) {
      if (rule.kind() != Rule.Kind.GROUP && rule.kind() != Rule.Kind.MEMBER) {
        makers[rule.head().relation()]++;
      }
      for (int i = Atoms.firstCondition(rule); i < rule.body().size(); i++) {
        Pattern atom = Atoms.of(rule.body().get(i));
        if (atom != null) {
          conditions.set(atom.relation());
        }
      }
    }
    for (Rule rule : schema.rules()) {
      int head = rule.head().relation();
      if (rule.kind() == Rule.Kind.DEDUCE
          && schema.relations().get(head).is(Trait.EVENT)
          && makers[head] == 1
          && !conditions.get(head)
          && headListsVariables(rule)) {
        split(draft, rule);
      }
    }
    return draft.finish();
  }

  private static boolean headListsVariables(Rule rule) {
    int arity = rule.head().arguments().size();
    return rule.variables().size() == arity
        && Atoms.variables(rule.head().arguments()).cardinality() == arity;
  }

  private static void split(Draft draft, Rule rule) {
    List<BitSet> components = components(rule);
    if (components.size() < 2) {
      return;
    }
    BitSet right = new BitSet();
    components.subList((components.size() + 1) / 2, components.size()).forEach(right::or);
    List<Factor> factors =
        List.of(addSide(draft, rule, right, false), addSide(draft, rule, right, true));
    Relation product = draft.relations.get(rule.head().relation());
    draft.relations.set(
        rule.head().relation(),
        new Relation(
            product.functor(),
            product.arity(),
            product.dimension(),
            product.traits(),
            product.stratum(),
            product.tau(),
            factors));
  }

  /** Groups the variables that share a condition or a tensor's name, by their first variable. */
  private static List<BitSet> components(Rule rule) {
    List<BitSet> links = new ArrayList<>();
    for (int position = 0; position < rule.body().size(); position++) {
      links.add(variablesAt(rule, position));
    }
    links.add(biasVariables(rule));
    List<BitSet> components = new ArrayList<>();
    for (BitSet link : links) {
      components.stream().filter(link::intersects).toList().forEach(link::or);
      components.removeIf(link::intersects);
      if (!link.isEmpty()) {
        components.add(link);
      }
    }
    components.sort((a, b) -> Integer.compare(a.nextSetBit(0), b.nextSetBit(0)));
    return components;
  }

  private static BitSet variablesAt(Rule rule, int position) {
    BitSet variables = Atoms.variables(Atoms.terms(rule.body().get(position)));
    for (Rule.Read read : rule.reads()) {
      if (read.condition() == position) {
        variables.or(Atoms.variables(read.matrix().tensor().arguments()));
      }
    }
    return variables;
  }

  private static BitSet biasVariables(Rule rule) {
    Rule.Slice bias = rule.bias();
    return bias == null ? new BitSet() : Atoms.variables(bias.tensor().arguments());
  }

  /** What has no variables falls on the left side. */
  private static Factor addSide(Draft draft, Rule rule, BitSet right, boolean isRight) {
    List<Integer> variables = where(rule.variables().size(), v -> right.get(v) == isRight);
    List<Integer> positions =
        where(rule.body().size(), p -> variablesAt(rule, p).intersects(right) == isRight);
    UnaryOperator<Term> renumber =
        term ->
            term instanceof Term.Variable variable
                ? new Term.Variable(variables.indexOf(variable.index()))
                : term;
    List<Term> arguments = rule.head().arguments();
    List<Integer> columns =
        where(arguments.size(), c -> right.get(index(arguments.get(c))) == isRight);

    int relation =
        draft.addHidden(rule.head().relation(), isRight ? "right" : "left", columns.size());
    Pattern head =
        new Pattern(relation, columns.stream().map(arguments::get).map(renumber).toList());
    List<String> names = variables.stream().map(rule.variables()::get).toList();
    List<Condition> body =
        positions.stream().map(p -> Atoms.mapTerms(rule.body().get(p), renumber)).toList();
    List<Rule.Read> reads = new ArrayList<>();
    for (Rule.Read read : rule.reads()) {
      int position = positions.indexOf(read.condition());
      if (position >= 0) {
        reads.add(new Rule.Read(position, read.relation(), rename(read.matrix(), renumber)));
      }
    }
    Rule.Slice bias = biasVariables(rule).intersects(right) == isRight ? rule.bias() : null;
    draft.rules.add(
        new Rule(
            "",
            Rule.Kind.DEDUCE,
            new Notation(draft.relations, names).deduction(head, body),
            rule.line(),
            names,
            head,
            body,
            rule.dimension(),
            rule.scored(),
            null,
            bias == null ? null : rename(bias, renumber),
            null,
            List.copyOf(reads)));
    return new Factor(relation, columns);
  }

  private static Rule.Slice rename(Rule.Slice slice, UnaryOperator<Term> renumber) {
    TensorName name = slice.tensor();
    List<Term> arguments = name.arguments().stream().map(renumber).toList();
    return new Rule.Slice(new TensorName(name.functor(), arguments, name.shape()), slice.column());
  }

  private static int index(Term variable) {
    return ((Term.Variable) variable).index();
  }

  private static List<Integer> where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).boxed().toList();
  }
}
