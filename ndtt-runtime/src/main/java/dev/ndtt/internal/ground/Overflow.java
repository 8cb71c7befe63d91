package dev.ndtt.internal.ground;

import dev.ndtt.NdttException;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Thrown through generated code by a table that cannot grow. */
final class Overflow extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A table that holds less than this share of the heap is not what exhausted it. */
  private static final double CULPRIT_SHARE = 0.125;

  private final transient StoredTable table;

  Overflow(StoredTable table) {
    this.table = table;
  }

  /**
   * Names the relation that outgrew its table or the heap, and the rule to change.
   *
   * @throws OutOfMemoryError as given, if no relation is to blame
   */
  static NdttException explain(Throwable failure, Schema schema, StoredTable[] tables) {
    if (failure instanceof Overflow overflow) {
      return blame(schema, tables, overflow.table, "a table holds", "");
    }
    StoredTable largest =
        Collections.max(List.of(tables), Comparator.comparingLong(StoredTable::bytes));
    long heap = Runtime.getRuntime().maxMemory();
    if (largest.bytes() < CULPRIT_SHARE * heap) {
      throw (OutOfMemoryError) failure;
    }
    String room = "fit in " + (heap >> 20) + " MB of memory";
    return blame(schema, tables, largest, room, ", or give Java a larger heap with -Xmx");
  }

  private static NdttException blame(
      Schema schema, StoredTable[] tables, StoredTable table, String room, String otherRemedy) {
    int index = List.of(tables).indexOf(table);
    Relation relation = schema.relations().get(index);
    String line =
        schema.rules().stream()
            .filter(rule -> rule.head().relation() == index)
            .max(Comparator.comparingInt((Rule rule) -> rule.variables().size()))
            .map(rule -> ":" + rule.line())
            .orElse("");
    return new NdttException(
        String.format(
            Locale.ROOT,
            "%s%s: %s/%d has more facts than %s (%,d so far); give its rules more conditions%s",
            schema.sourceName(),
            line,
            relation.functor(),
            relation.arity(),
            room,
            table.rows(),
            otherRemedy));
  }
}
