package dev.ndtt.internal.ground;

import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.spi.CompiledProgram;
import dev.ndtt.spi.Joins;
import dev.ndtt.spi.Table;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * The facts of one sequence, kept equal to the least model as atoms are launched and docked.
 *
 * <p>It counts proofs, and inside recursion deletes and derives again: first it hides every fact
 * that lost a proof and is not founded, then it shows every row that still has one.
 */
public final class Database {
  private final CompiledProgram program;
  private final Schema schema;
  private final StoredTable[] tables;
  private Joins joins;
  private final BitSet agenda = new BitSet();

  private Database(CompiledProgram program, Schema schema, StoredTable[] tables) {
    this.program = program;
    this.schema = schema;
    this.tables = tables;
    this.joins = program.newJoins(tables);
  }

  /**
   * Derives all that holds before {@code init}.
   *
   * @param facts calls {@link #give} for each fact of the program and each input fact
   */
  public static Database derive(CompiledProgram program, Schema schema, Consumer<Database> facts) {
    StoredTable[] tables = emptyTables(schema);
    Database database = new Database(program, schema, tables);
    for (int relation = 0; relation < tables.length; relation++) {
      tables[relation].support.reportTo(database.agenda, relation);
    }
    facts.accept(database);
    try {
      database.deriveAll();
    } catch (Overflow | OutOfMemoryError failure) {
      throw Overflow.explain(failure, schema, tables);
    }
    return database;
  }

  /** Loads all the classes of a program's joins, so that any that is missing shows now. */
  public static void link(CompiledProgram program, Schema schema) {
    program.newJoins(emptyTables(schema));
  }

  private static StoredTable[] emptyTables(Schema schema) {
    return schema.relations().stream().map(StoredTable::new).toArray(StoredTable[]::new);
  }

  /** Returns a copy that changes on its own. It shares the tables that never change. */
  public Database fork() {
    StoredTable[] copies = tables.clone();
    for (int relation = 0; relation < copies.length; relation++) {
      if (changing(relation)) {
        copies[relation] = new StoredTable(tables[relation]);
      }
    }
    Database copy = new Database(program, schema, copies);
    for (int relation = 0; relation < copies.length; relation++) {
      if (changing(relation)) {
        copies[relation].support.reportTo(copy.agenda, relation);
      }
    }
    return copy;
  }

  /** Makes an atom a fact for good, and returns its row. Only for use within {@link #derive}. */
  public int give(int relation, int[] atom) {
    int row = row(relation, atom);
    tables[relation].count(row, 1);
    return row;
  }

  public Table table(int relation) {
    return tables[relation];
  }

  public Joins joins() {
    return joins;
  }

  /** Has a watcher told of each token from now on. Forks are not watched. */
  public void watchTokens(TokenWatcher watcher) {
    joins = new WatchedJoins(joins, watcher);
  }

  /** Returns an atom's row if it is a stored fact, else -1. */
  public int findFact(int relation, int[] atom) {
    int row = tables[relation].find(atom);
    return tables[relation].holds(row) ? row : -1;
  }

  /** Returns an atom's row, adding one that does not hold if need be. */
  public int row(int relation, int[] atom) {
    try {
      return tables[relation].findOrAppend(atom);
    } catch (Overflow | OutOfMemoryError failure) {
      throw Overflow.explain(failure, schema, tables);
    }
  }

  public boolean launched(int relation, int row) {
    return tables[relation].support.launched(row);
  }

  /** Launches or docks a row of a changing relation. The facts follow at {@link #settle}. */
  public void setLaunched(int relation, int row, boolean launched) {
    StoredTable table = tables[relation];
    table.support.setLaunched(row, launched, table.holds(row));
  }

  /** Brings the facts in line with what was launched and docked. */
  public void settle() {
    try {
      for (int next = agenda.nextSetBit(0); next >= 0; next = agenda.nextSetBit(next)) {
        settleStratum(next);
      }
    } catch (Overflow | OutOfMemoryError failure) {
      throw Overflow.explain(failure, schema, tables);
    }
  }

  // Seeds see the changing tables empty, so all of them run before any changing fact is shown.
  private void deriveAll() {
    for (int first = 0; first < tables.length; first = stratumEnd(first)) {
      if (!changing(first)) {
        for (int relation = first, end = stratumEnd(first); relation < end; relation++) {
          joins.seed(relation);
        }
        settleStratum(first);
      }
    }
    for (int relation = 0; relation < tables.length; relation++) {
      if (changing(relation)) {
        joins.seed(relation);
      }
    }
    settle();
  }

  private void settleStratum(int member) {
    int first = member;
    while (first > 0 && stratum(first - 1) == stratum(member)) {
      first--;
    }
    int end = stratumEnd(member);
    boolean busy = true;
    while (busy) {
      busy = false;
      for (int relation = first; relation < end; relation++) {
        busy |= hideDoubted(relation);
      }
    }
    busy = true;
    while (busy) {
      busy = false;
      for (int relation = first; relation < end; relation++) {
        busy |= showHopeful(relation);
      }
    }
    agenda.clear(first, end);
  }

  private boolean hideDoubted(int relation) {
    StoredTable table = tables[relation];
    boolean any = false;
    for (int row = table.support.takeDoubted(); row >= 0; row = table.support.takeDoubted()) {
      if (table.holds(row) && !table.support.founded(row)) {
        joins.wakePositive(relation, row, -1);
        table.hide(row);
        joins.wakeNegated(relation, row, 1);
        table.support.hope(row);
        any = true;
      }
    }
    return any;
  }

  private boolean showHopeful(int relation) {
    StoredTable table = tables[relation];
    boolean any = false;
    for (int row = table.support.takeHopeful(); row >= 0; row = table.support.takeHopeful()) {
      if (!table.holds(row) && table.support.supported(row)) {
        joins.wakeNegated(relation, row, -1);
        table.show(row);
        joins.wakePositive(relation, row, 1);
        any = true;
      }
    }
    return any;
  }

  private int stratumEnd(int member) {
    int end = member + 1;
    while (end < tables.length && stratum(end) == stratum(member)) {
      end++;
    }
    return end;
  }

  private int stratum(int relation) {
    return schema.relations().get(relation).stratum();
  }

  private boolean changing(int relation) {
    return schema.relations().get(relation).is(Trait.CHANGING);
  }
}
