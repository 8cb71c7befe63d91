package dev.ndtt.internal.ground;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.collect.TupleIndex;
import dev.ndtt.spi.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds facts by any of their columns, in a world that no longer changes. The first search of a
 * kind scans the table, and the second makes an index.
 */
public final class Lookups {
  /** Stands for a column that may have any value. */
  static final int ANY = -1;

  private final World world;
  private final Set<Search> scanned = new HashSet<>();
  private final Map<Search, Buckets> indexes = new HashMap<>();

  private record Search(int relation, List<Integer> columns) {}

  private record Buckets(TupleIndex keys, List<IntList> rows) {
    IntList of(int[] key) {
      int number = keys.numberOf(key);
      if (number == rows.size()) {
        rows.add(new IntList());
      }
      return rows.get(number);
    }
  }

  public Lookups(World world) {
    this.world = world;
  }

  World world() {
    return world;
  }

  /** Returns the rows of the facts that have the wanted constants. The list may be shared. */
  IntList rows(int relation, int[] wanted) {
    int[] columns = IntStream.range(0, wanted.length).filter(c -> wanted[c] != ANY).toArray();
    IntList rows = new IntList();
    if (columns.length == wanted.length) {
      int row = world.database().findFact(relation, wanted);
      if (row >= 0) {
        rows.add(row);
      }
      return rows;
    }
    Table table = world.database().table(relation);
    int[] key = Arrays.stream(columns).map(column -> wanted[column]).toArray();
    Search search = new Search(relation, Arrays.stream(columns).boxed().toList());
    if (!scanned.add(search)) {
      return indexes.computeIfAbsent(search, second -> index(table, columns)).of(key);
    }
    int[] values = new int[columns.length];
    for (int place = 0; place < table.size(); place++) {
      if (Arrays.equals(key, project(table, table.fact(place), columns, values))) {
        rows.add(table.fact(place));
      }
    }
    return rows;
  }

  private static Buckets index(Table table, int[] columns) {
    Buckets buckets = new Buckets(new TupleIndex(columns.length), new ArrayList<>());
    int[] values = new int[columns.length];
    for (int place = 0; place < table.size(); place++) {
      buckets.of(project(table, table.fact(place), columns, values)).add(table.fact(place));
    }
    return buckets;
  }

  private static int[] project(Table table, int row, int[] columns, int[] into) {
    for (int i = 0; i < columns.length; i++) {
      into[i] = table.value(row, columns[i]);
    }
    return into;
  }
}
