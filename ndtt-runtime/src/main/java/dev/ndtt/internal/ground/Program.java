package dev.ndtt.internal.ground;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Facts;
import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.Term;
import dev.ndtt.internal.text.NearNames;
import dev.ndtt.spi.CompiledProgram;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A compiled program with its input facts, and all that holds before {@code init}. Immutable. */
public final class Program {
  private static final int[] NO_RELATIONS = {};

  private final CompiledProgram code;
  private final Schema schema;
  private final Relation[] relations;
  private final int[] traits;
  private final int[] events;
  private final int widestArity;
  private final Map<String, int[]> byFunctor = new HashMap<>();
  private final Set<String> eventFunctors = new HashSet<>();
  private final Symbols symbols = new Symbols(null);
  private final int star;

  /**
   * For each relation and row, the last of the program's facts for it; each leads to the one
   * before.
   */
  private final IntList[] lastWritten;

  private final int[] writtenBefore;
  private final Database start;
  private long factsDigest;

  /**
   * Derives what follows from the facts.
   *
   * @throws NdttException if a fact's relation is not an input
   */
  public Program(CompiledProgram code, Schema schema, Facts facts) {
    this.code = code;
    this.schema = schema;
    relations = schema.relations().toArray(Relation[]::new);
    traits = new int[relations.length];
    lastWritten = new IntList[relations.length];
    for (int id = 0; id < relations.length; id++) {
      enter(id);
    }
    events = IntStream.range(0, relations.length).filter(id -> is(id, Trait.EVENT)).toArray();
    widestArity = Arrays.stream(relations).mapToInt(Relation::arity).max().orElse(0);
    schema.constants().forEach(symbols::intern);
    star = symbols.intern(Symbols.STAR);
    writtenBefore = new int[schema.rules().size()];
    start =
        Database.derive(
            code,
            schema,
            database -> {
              giveWritten(database);
              giveInput(database, facts);
            });
  }

  public CompiledProgram code() {
    return code;
  }

  public Schema schema() {
    return schema;
  }

  public Relation relation(int id) {
    return relations[id];
  }

  public boolean is(int relation, Trait trait) {
    return (traits[relation] & 1 << trait.ordinal()) != 0;
  }

  /** Returns a number that tells these input facts from others. */
  public long factsDigest() {
    return factsDigest;
  }

  /** Returns the declared event relations. The array is shared. */
  public int[] events() {
    return events;
  }

  /** Returns a length that suits an array for the arguments of any relation. */
  public int widestArity() {
    return widestArity;
  }

  /** Returns the relation of an atom, or -1 if the program has none. */
  public int relationOf(Atom atom) {
    for (int id : byFunctor.getOrDefault(atom.functor(), NO_RELATIONS)) {
      if (relations[id].arity() == atom.arguments().size()) {
        return id;
      }
    }
    return -1;
  }

  public boolean declaresEvent(String functor) {
    return eventFunctors.contains(functor);
  }

  /** Returns the number of a constant that the program's rules name. */
  public int constant(String text) {
    return symbols.find(text);
  }

  /** Returns the number of {@link Symbols#STAR}. */
  public int star() {
    return star;
  }

  /** Returns the last rule that states a row as a fact, or -1. */
  public int lastWritten(int relation, int row) {
    return lastWritten[relation].getOr(row, -1);
  }

  /** Returns the rule before this one that states the same fact, or -1. */
  public int writtenBefore(int rule) {
    return writtenBefore[rule];
  }

  /** Returns the state before {@code init}, whose cells will take their room from a store. */
  public World newWorld(CellStore store) {
    return new World(this, start.fork(), new Symbols(symbols), new Cells(this, store), 0);
  }

  private void enter(int id) {
    Relation relation = relations[id];
    relation.traits().forEach(trait -> traits[id] |= 1 << trait.ordinal());
    lastWritten[id] = new IntList();
    if (!relation.is(Trait.HIDDEN)) {
      int[] others = byFunctor.getOrDefault(relation.functor(), NO_RELATIONS);
      int[] all = Arrays.copyOf(others, others.length + 1);
      all[others.length] = id;
      byFunctor.put(relation.functor(), all);
    }
    if (relation.is(Trait.EVENT)) {
      eventFunctors.add(relation.functor());
    }
  }

  private void giveWritten(Database database) {
    int[] atom = new int[widestArity];
    for (int index = 0; index < schema.rules().size(); index++) {
      Rule rule = schema.rules().get(index);
      if (rule.body().isEmpty()) {
        List<Term> arguments = rule.head().arguments();
        for (int column = 0; column < arguments.size(); column++) {
          atom[column] = symbols.intern(((Term.Constant) arguments.get(column)).text());
        }
        int relation = rule.head().relation();
        int row = database.give(relation, atom);
        writtenBefore[index] = lastWritten(relation, row);
        lastWritten[relation].put(row, index, -1);
      }
    }
  }

  private void giveInput(Database database, Facts facts) {
    int[] atom = new int[widestArity];
    for (int i = 0; i < facts.size(); i++) {
      Atom fact = facts.get(i);
      int relation = relationOf(fact);
      if (relation < 0 || !is(relation, Trait.INPUT)) {
        throw notAnInput(fact, facts.where(i));
      }
      long digest = fact.functor().hashCode();
      for (int column = 0; column < fact.arguments().size(); column++) {
        atom[column] = symbols.intern(fact.arguments().get(column));
        digest = Seeds.mix(digest, fact.arguments().get(column).hashCode());
      }
      database.give(relation, atom);
      factsDigest = Seeds.mix(factsDigest, digest);
    }
  }

  private NdttException notAnInput(Atom fact, String where) {
    String name = fact.functor() + "/" + fact.arguments().size();
    List<String> inputs =
        Arrays.stream(relations)
            .filter(relation -> relation.is(Trait.INPUT))
            .map(relation -> relation.functor() + "/" + relation.arity())
            .toList();
    String hint =
        NearNames.closest(name, inputs)
            .map(near -> "did you mean " + near + "?")
            .orElse("declare it with :- input(" + name + ").");
    return new NdttException(
        where + ": " + name + " is not an input of " + schema.sourceName() + "; " + hint);
  }
}
