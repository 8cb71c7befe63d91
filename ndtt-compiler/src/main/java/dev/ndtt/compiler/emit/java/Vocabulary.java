package dev.ndtt.compiler.emit.java;

import com.palantir.javapoet.ClassName;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Names the types of a program's facade, and finds what it says of each relation. */
final class Vocabulary {
  /** With many more, the facade would outgrow a class file; its events are then plain atoms. */
  static final int MOST_RELATIONS = 2000;

  /** Object's own methods, which neither a record's component nor a query may be named after. */
  private static final String[] OF_OBJECT = {
    "clone", "equals", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"
  };

  final ClassName facade;
  final ClassName event;
  final ClassName untyped;
  final ClassName state;
  final ClassName queries;
  final ClassName inputs;

  private final Schema schema;
  private final Scope classes;
  private final Scope methods = Scope.ofMembers(OF_OBJECT).reserve("build");
  private final Map<Integer, List<Rule>> rules = new HashMap<>();
  private final Map<Integer, List<String>> columnNames = new HashMap<>();
  private final List<TypedRelation> relations = new ArrayList<>();

  Vocabulary(Schema schema, ProgramName name) {
    this.schema = schema;
    facade = ClassName.get(name.packageName(), name.className());
    classes = Scope.ofClasses(name.className());
    event = nested("Event");
    state = nested("State");
    queries = nested("Queries");
    inputs = nested("Inputs");
    List<Rule> written = schema.rules().stream().filter(Rule::isWritten).toList();
    written.forEach(rule -> nameColumns(rule.head(), rule));
    written.forEach(this::note);
    if (schema.relations().size() <= MOST_RELATIONS) {
      // By name, so that which of two look-alikes gets a number does not hang on the rules' order.
      IntStream.range(0, schema.relations().size())
          .boxed()
          .sorted(
              Comparator.comparing((Integer index) -> schema.relations().get(index).functor())
                  .thenComparingInt(index -> schema.relations().get(index).arity()))
          .forEach(this::describe);
    }
    untyped = nested("Untyped");
  }

  List<TypedRelation> relations() {
    return relations;
  }

  List<TypedRelation> events() {
    return relations.stream().filter(TypedRelation::isEvent).toList();
  }

  private void note(Rule rule) {
    List<Pattern> atoms = new ArrayList<>(List.of(rule.head()));
    for (Condition condition : rule.body()) {
      if (condition instanceof Condition.Holds holds) {
        atoms.add(holds.atom());
      }
    }
    atoms.stream()
        .limit(rule.kind() == Rule.Kind.DEDUCE ? 1 : 2)
        .map(Pattern::relation)
        .distinct()
        .forEach(index -> rules.computeIfAbsent(index, unused -> new ArrayList<>()).add(rule));
    atoms.forEach(atom -> nameColumns(atom, rule));
  }

  /** Columns are named after the first atom that has the most variables, and heads come first. */
  private void nameColumns(Pattern atom, Rule rule) {
    columnNames.merge(
        atom.relation(),
        atom.arguments().stream().map(term -> variableName(term, rule)).toList(),
        (best, next) -> named(next) > named(best) ? next : best);
  }

  private static String variableName(Term term, Rule rule) {
    String name =
        term instanceof Term.Variable variable ? rule.variables().get(variable.index()) : "";
    return name.equals("_") ? "" : name;
  }

  private static long named(List<String> names) {
    return names.stream().filter(name -> !name.isEmpty()).distinct().count();
  }

  private void describe(int index) {
    Relation relation = schema.relations().get(index);
    List<Rule> own = rules.getOrDefault(index, List.of());
    List<Rule.Kind> headed =
        own.stream().filter(rule -> rule.head().relation() == index).map(Rule::kind).toList();
    boolean hasFacts =
        relation.is(Trait.INPUT)
            || headed.contains(Rule.Kind.DEDUCE)
            || headed.contains(Rule.Kind.LAUNCH);
    boolean isEvent =
        relation.is(Trait.EVENT)
            || headed.contains(Rule.Kind.MEMBER)
            || (relation.is(Trait.TRIGGER) && !relation.is(Trait.GROUP) && !isImplied(relation));
    if (isEvent || hasFacts || headed.contains(Rule.Kind.GROUP)) {
      String suffix = hasNamesake(relation) ? Integer.toString(relation.arity()) : "";
      String type = Identifiers.upperCamel(relation.functor(), "Relation") + suffix;
      String kind = isEvent ? "Event" : hasFacts ? "Fact" : "Group";
      relations.add(
          new TypedRelation(
              relation,
              nested(classes.isTaken(type) ? type + kind : type),
              methods.claim(Identifiers.lowerCamel(relation.functor(), "relation") + suffix),
              columns(index, relation.arity()),
              isEvent,
              hasFacts,
              own));
    }
  }

  /** The runtime supplies these tokens itself. */
  private boolean isImplied(Relation relation) {
    return relation.arity() == 0
        && (List.of("init", "bos", "eos").contains(relation.functor())
            || (schema.discrete() && relation.functor().equals("tick")));
  }

  private boolean hasNamesake(Relation relation) {
    return schema.relations().stream()
        .anyMatch(
            other ->
                other.functor().equals(relation.functor()) && other.arity() != relation.arity());
  }

  /** The first segment of a qualified name must not be hidden by a variable. */
  private List<String> columns(int index, int arity) {
    Scope scope = Scope.ofMembers(OF_OBJECT).reserve("atom", "dev", "java");
    List<String> names = columnNames.getOrDefault(index, List.of());
    List<String> columns = new ArrayList<>();
    for (int column = 0; column < arity; column++) {
      String name = names.isEmpty() ? "" : names.get(column);
      columns.add(scope.claim(Identifiers.lowerCamel(name, Symbols.column(column))));
    }
    return columns;
  }

  private ClassName nested(String wish) {
    return facade.nestedClass(classes.claim(wish));
  }
}
