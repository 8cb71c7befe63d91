package dev.ndtt.compiler.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What the joins that are planned so far ask of each table. */
final class TableUses {
  private final BitSet read = new BitSet();
  private final BitSet derived = new BitSet();
  private final List<Set<List<Integer>>> indexes = new ArrayList<>();

  TableUses(int relations) {
    for (int relation = 0; relation < relations; relation++) {
      indexes.add(new LinkedHashSet<>());
    }
  }

  boolean hasIndex(int relation, List<Integer> columns) {
    return indexes.get(relation).contains(columns);
  }

  void record(Join join) {
    join.readRelations().forEach(read::set);
    if (join.outcome() instanceof Join.Count count) {
      derived.set(count.head().relation());
    }
    for (Step step : join.steps()) {
      if (step instanceof Step.Search search && search.isIndexed()) {
        indexes.get(search.atom().relation()).add(search.key());
      }
    }
  }

  List<TablePlan> tables() {
    return IntStream.range(0, indexes.size())
        .mapToObj(r -> new TablePlan(read.get(r), derived.get(r), List.copyOf(indexes.get(r))))
        .toList();
  }
}
