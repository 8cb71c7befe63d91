package dev.ndtt.internal.ground;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Relation.Factor;
import dev.ndtt.spi.Table;
import java.util.List;

/** The state of one sequence between two steps, less the values of its cells. */
public final class World {
  /** Stands for the row of a fact of a product, which has none. */
  public static final int UNSTORED = Integer.MAX_VALUE;

  private final Program program;
  private final Database database;
  private final Symbols symbols;
  private final Cells cells;
  private final int[] side;
  private int births;

  World(Program program, Database database, Symbols symbols, Cells cells, int births) {
    this.program = program;
    this.database = database;
    this.symbols = symbols;
    this.cells = cells;
    this.births = births;
    this.side = new int[program.widestArity()];
  }

  /** Returns a copy that goes its own way. Call it between graphs. */
  public World fork() {
    return new World(program, database.fork(), symbols.copy(), cells.copy(), births);
  }

  public Program program() {
    return program;
  }

  public Database database() {
    return database;
  }

  public Symbols symbols() {
    return symbols;
  }

  public Cells cells() {
    return cells;
  }

  /** Returns the number of entities that update rules have made. */
  public int births() {
    return births;
  }

  /** Sets the number of entities made so far, for a caller that restores their constants itself. */
  public void restoreBirths(int count) {
    births = count;
  }

  /** Makes the next of {@code *1}, {@code *2} and so on. */
  public int newEntity() {
    births++;
    int entity = symbols.intern(Symbols.STAR + births);
    symbols.markNewEntity(entity);
    return entity;
  }

  /** Returns the row of a fact, which is {@link #UNSTORED} in a product; -1 if it is no fact. */
  public int findFact(int relation, int[] arguments) {
    List<Factor> factors = program.relation(relation).factors();
    if (factors.isEmpty()) {
      return database.findFact(relation, arguments);
    }
    for (int i = 0; i < factors.size(); i++) {
      List<Integer> columns = factors.get(i).columns();
      for (int column = 0; column < columns.size(); column++) {
        side[column] = arguments[columns.get(column)];
      }
      if (database.findFact(factors.get(i).relation(), side) < 0) {
        return -1;
      }
    }
    return UNSTORED;
  }

  /** Returns the numbers of an atom's constants, with a stand-in for those that are not known. */
  public int[] arguments(Atom atom, int unknown) {
    int[] arguments = new int[atom.arguments().size()];
    for (int column = 0; column < arguments.length; column++) {
      int constant = symbols.find(atom.arguments().get(column));
      arguments[column] = constant < 0 ? unknown : constant;
    }
    return arguments;
  }

  /** Returns the number of facts of a relation. */
  public long count(int relation) {
    List<Factor> factors = program.relation(relation).factors();
    if (factors.isEmpty()) {
      return database.table(relation).size();
    }
    return count(factors.get(0).relation()) * count(factors.get(1).relation());
  }

  /** Returns the number of possible events. */
  public long possibleEvents() {
    long count = 0;
    for (int relation : program.events()) {
      count += count(relation);
    }
    return count;
  }

  /**
   * Writes the arguments of the fact at a place from 0 to {@link #count}, and returns its row. In a
   * product, the place in the second factor changes fastest.
   */
  public int factAt(int relation, long place, int[] arguments) {
    List<Factor> factors = program.relation(relation).factors();
    if (factors.isEmpty()) {
      int row = database.table(relation).fact((int) place);
      argumentsOf(relation, row, arguments);
      return row;
    }
    long seconds = count(factors.get(1).relation());
    fill(factors.get(0), (int) (place / seconds), arguments);
    fill(factors.get(1), (int) (place % seconds), arguments);
    return UNSTORED;
  }

  /** Writes the arguments of a row. */
  public void argumentsOf(int relation, int row, int[] arguments) {
    Table table = database.table(relation);
    for (int column = program.relation(relation).arity() - 1; column >= 0; column--) {
      arguments[column] = table.value(row, column);
    }
  }

  /** Returns the atom with these numbered constants. */
  public Atom atom(int relation, int[] arguments) {
    String[] texts = new String[program.relation(relation).arity()];
    for (int column = 0; column < texts.length; column++) {
      texts[column] = symbols.text(arguments[column]);
    }
    return Atom.of(program.relation(relation).functor(), texts);
  }

  private void fill(Factor factor, int place, int[] arguments) {
    Table table = database.table(factor.relation());
    int row = table.fact(place);
    for (int column = 0; column < factor.columns().size(); column++) {
      arguments[factor.columns().get(column)] = table.value(row, column);
    }
  }
}
