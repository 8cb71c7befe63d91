package dev.ndtt.compiler.grounding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.Compilation;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.internal.ground.Database;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.Term;
import dev.ndtt.spi.Instantiations;
import dev.ndtt.spi.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A compiled program's database, beside a record of what was launched to check it against. */
public final class CheckedDatabase {
  private final Schema schema;
  private final Database database;
  private final List<Set<List<Integer>>> launched = new ArrayList<>();

  /** Compiles a program, and derives what holds at its start. */
  public CheckedDatabase(String text) {
    Compilation compilation = Compiler.compile(new SourceFile("test.ndtt", text), Overrides.NONE);
    schema = compilation.plan().schema();
    database = Database.derive(CountingJoins.around(compilation.load()), schema, this::giveFacts);
    schema.relations().forEach(relation -> launched.add(new HashSet<>()));
  }

  private CheckedDatabase(CheckedDatabase original) {
    schema = original.schema;
    database = original.database.fork();
    original.launched.forEach(atoms -> launched.add(new HashSet<>(atoms)));
  }

  CheckedDatabase fork() {
    return new CheckedDatabase(this);
  }

  Schema schema() {
    return schema;
  }

  Database database() {
    return database;
  }

  /** Returns the index of the only relation with this functor. */
  public int relation(String functor) {
    return schema.relations().stream().map(Relation::functor).toList().indexOf(functor);
  }

  /** Returns the numbers of some constants. */
  public List<Integer> atom(String... constants) {
    return Arrays.stream(constants).map(schema.constants()::indexOf).toList();
  }

  /** Launches or docks an atom. */
  public void set(int relation, List<Integer> atom, boolean launch) {
    database.setLaunched(relation, database.row(relation, array(atom)), launch);
    if (launch) {
      launched.get(relation).add(atom);
    } else {
      launched.get(relation).remove(atom);
    }
  }

  /** Returns the facts of a relation; those of a product come from its factors. */
  public Set<List<Integer>> facts(int relation) {
    Relation declared = schema.relations().get(relation);
    Set<List<Integer>> facts = new HashSet<>();
    Table table = database.table(relation);
    IntStream.range(0, table.size()).forEach(place -> facts.add(row(relation, table.fact(place))));
    assertEquals(table.size(), facts.size());
    if (!declared.factors().isEmpty()) {
      assertEquals(0, table.size());
      for (List<Integer> left : facts(declared.factors().get(0).relation())) {
        for (List<Integer> right : facts(declared.factors().get(1).relation())) {
          Integer[] pair = new Integer[declared.arity()];
          place(left, declared.factors().get(0), pair);
          place(right, declared.factors().get(1), pair);
          facts.add(List.of(pair));
        }
      }
    }
    return facts;
  }

  /** Settles, and returns how many facts came or went on the way. */
  int settleAndCountWakings() {
    CountingJoins joins = (CountingJoins) database.joins();
    int before = joins.wakings();
    database.settle();
    return joins.wakings() - before;
  }

  /** Settles, and compares all facts, all their proofs and what the given tokens trigger. */
  public void settleAndCheck(List<List<Integer>> tokens) {
    database.settle();
    NaiveGrounding naive = new NaiveGrounding(schema, launched);
    for (int relation = 0; relation < launched.size(); relation++) {
      Relation declared = schema.relations().get(relation);
      assertEquals(naive.facts(relation), facts(relation), declared.functor());
      for (List<Integer> fact : naive.facts(relation)) {
        checkInstantiations(naive, relation, fact, true);
      }
      for (List<Integer> token : tokens) {
        if (token.size() == declared.arity()) {
          checkInstantiations(naive, relation, token, false);
        }
      }
    }
  }

  private void checkInstantiations(
      NaiveGrounding naive, int relation, List<Integer> atom, boolean proofs) {
    List<String> expected = new ArrayList<>();
    for (int index = 0; index < schema.rules().size(); index++) {
      Rule rule = schema.rules().get(index);
      boolean deduces = rule.kind() == Rule.Kind.DEDUCE;
      if (proofs ? deduces && rule.rows() > 0 && !rule.body().isEmpty() : !deduces) {
        for (int[] binding : naive.instantiations(rule, relation, atom)) {
          List<List<Integer>> reads =
              rule.reads().stream().map(read -> naive.ground(atomOf(rule, read), binding)).toList();
          expected.add(index + Arrays.toString(binding) + reads);
        }
      }
    }
    Numbers out = new Numbers(new ArrayList<>());
    if (proofs) {
      database.joins().prove(relation, array(atom), out);
    } else {
      database.joins().fire(relation, array(atom), out);
    }
    assertEquals(expected.stream().sorted().toList(), decode(out).stream().sorted().toList());
  }

  private List<String> decode(Numbers out) {
    List<String> found = new ArrayList<>();
    int previous = -1;
    for (Iterator<Integer> numbers = out.values().iterator(); numbers.hasNext(); ) {
      int index = numbers.next();
      assertTrue(index >= previous, "instantiations come rule by rule");
      previous = index;
      Rule rule = schema.rules().get(index);
      List<Integer> binding = new ArrayList<>();
      rule.variables().forEach(variable -> binding.add(numbers.next()));
      List<List<Integer>> reads = new ArrayList<>();
      rule.reads().forEach(read -> reads.add(row(read.relation(), numbers.next())));
      found.add(index + binding.toString() + reads);
    }
    return found;
  }

  private void giveFacts(Database empty) {
    for (Rule rule : schema.rules()) {
      if (rule.body().isEmpty()) {
        String[] constants =
            rule.head().arguments().stream()
                .map(term -> ((Term.Constant) term).text())
                .toArray(String[]::new);
        empty.give(rule.head().relation(), array(atom(constants)));
      }
    }
  }

  private List<Integer> row(int relation, int row) {
    return IntStream.range(0, schema.relations().get(relation).arity())
        .mapToObj(column -> database.table(relation).value(row, column))
        .toList();
  }

  private static void place(List<Integer> side, Relation.Factor factor, Integer[] pair) {
    for (int column = 0; column < side.size(); column++) {
      pair[factor.columns().get(column)] = side.get(column);
    }
  }

  private static Pattern atomOf(Rule rule, Rule.Read read) {
    return ((Condition.Holds) rule.body().get(read.condition())).atom();
  }

  private static int[] array(List<Integer> atom) {
    return atom.stream().mapToInt(Integer::intValue).toArray();
  }

  private record Numbers(List<Integer> values) implements Instantiations {
    @Override
    public Instantiations add(int value) {
      values.add(value);
      return this;
    }
  }
}
