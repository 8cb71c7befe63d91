package dev.ndtt.internal.record;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.graph.GraphBuilder;
import dev.ndtt.internal.ground.Cells;
import dev.ndtt.internal.ground.Database;
import dev.ndtt.internal.schema.Rule;
import java.util.Arrays;

/**
 * Collects the instantiations of a step's update rules, records each new cell from the state before
 * the step, and then docks and launches.
 */
final class Launches {
  /** An entry is these fields, and then its instantiation. */
  private static final int BATCH = 0;

  private static final int TRIGGER = 1;
  private static final int ENTITY = 2;
  private static final int ROW = 3;
  private static final int NEXT = 4;
  private static final int RULE = 5;
  private static final int VARIABLES = 6;

  private final Moment moment;
  private final IntList entries = new IntList();

  /**
   * Each entry's rule and place, as the halves of a long; sorted, they are in the order of rules.
   */
  private long[] order = new long[16];

  private int count;

  /** For each cell: its first entry, or -1; and whether this step docks it. */
  private final IntList firstEntries = new IntList();

  private final IntList docked = new IntList();

  /** Each cell to launch, and then the nodes of its two parts. */
  private final IntList launched = new IntList();

  private final IntList lastFreshRecord = new IntList();
  private int lastFreshNode;
  private int lastFreshDimension;

  Launches(Moment moment) {
    this.moment = moment;
  }

  void clear() {
    entries.clear();
    count = 0;
    lastFreshRecord.clear();
  }

  /** Takes all the instantiations of one rule by one token. */
  void add(IntList found, int from, int to, int trigger) {
    int stride = moment.wiring(found.get(from)).stride;
    int batch = entries.size();
    for (int at = from; at < to; at += stride) {
      int entry = entries.extend(RULE);
      entries.set(entry + BATCH, batch);
      entries.set(entry + TRIGGER, trigger);
      entries.addAll(found.array(), at, at + stride);
      if (count == order.length) {
        order = Arrays.copyOf(order, 2 * count);
      }
      order[count++] = (long) found.get(at) << 32 | entry;
    }
  }

  void apply() {
    Arrays.sort(order, 0, count);
    nameNewEntities();
    launched.clear();
    // Backwards, so that each cell's list of entries comes out in the order of the rules.
    for (int i = count - 1; i >= 0; i--) {
      findHead((int) order[i]);
    }
    for (int at = 0; at < launched.size(); at += 3) {
      launched.set(at + 1, update(launched.get(at), false));
      launched.set(at + 2, update(launched.get(at), true));
    }
    changeFacts(Rule.Kind.DOCK);
    changeFacts(Rule.Kind.LAUNCH);
    for (int at = 0; at < launched.size(); at += 3) {
      int cell = launched.get(at);
      firstEntries.set(cell, -1);
      moment.world.cells().launch(cell, moment.time, launched.get(at + 1), launched.get(at + 2));
    }
    moment.world.database().settle();
  }

  private Wiring wiring(int entry) {
    return moment.wiring(entries.get(entry + RULE));
  }

  /** Entities are numbered by rule, then by token, then by the text of the variables. */
  private void nameNewEntities() {
    for (int from = 0, to; from < count; from = to) {
      int batch = entries.get((int) order[from] + BATCH);
      to = from + 1;
      while (to < count && entries.get((int) order[to] + BATCH) == batch) {
        to++;
      }
      if (wiring(batch).makesEntity) {
        Arrays.stream(order, from, to)
            .mapToObj(key -> (int) key)
            .sorted(this::compareVariables)
            .forEachOrdered(entry -> entries.set(entry + ENTITY, moment.world.newEntity()));
      }
    }
  }

  private int compareVariables(int one, int other) {
    int sign = 0;
    for (int i = VARIABLES; sign == 0 && i < VARIABLES + wiring(one).variables; i++) {
      sign = Arrays.compare(codePoints(entries.get(one + i)), codePoints(entries.get(other + i)));
    }
    return sign;
  }

  private int[] codePoints(int constant) {
    return moment.world.symbols().text(constant).codePoints().toArray();
  }

  private void findHead(int entry) {
    Wiring wiring = wiring(entry);
    int relation = wiring.rule.head().relation();
    Database database = moment.world.database();
    Cells cells = moment.world.cells();
    wiring.head(entries, entry + VARIABLES, entries.get(entry + ENTITY), moment.arguments);
    if (wiring.rule.kind() == Rule.Kind.DOCK) {
      int row = database.findFact(relation, moment.arguments);
      entries.set(entry + ROW, row >= 0 && database.launched(relation, row) ? row : -1);
      if (row >= 0 && cells.find(relation, row) >= 0) {
        docked.put(cells.find(relation, row), 1, 0);
      }
      return;
    }
    int row = database.row(relation, moment.arguments);
    entries.set(entry + ROW, row);
    if (wiring.rule.rows() > 0) {
      int cell = cells.number(relation, row);
      entries.set(entry + NEXT, firstEntries.getOr(cell, -1));
      if (firstEntries.getOr(cell, -1) < 0) {
        launched.set(launched.extend(3), cell);
      }
      firstEntries.put(cell, entry, -1);
    }
  }

  /** Returns the node of a part's new version, or -1 if the cell lacks that part. */
  private int update(int cell, boolean score) {
    Cells cells = moment.world.cells();
    int dimension = cells.dimension(cell, score);
    if (dimension == 0) {
      return -1;
    }
    IntList stack = moment.stack;
    boolean fresh = !cells.isLaunched(cell) || docked.getOr(cell, 0) != 0;
    stack.add(fresh ? 0 : GraphBuilder.ref(cells.node(cell, score, moment.graph)));
    stack.add(fresh ? 0 : moment.age(cell));
    stack.add(0);
    for (int entry = firstEntries.get(cell); entry >= 0; ) {
      stack.set(2, stack.get(2) + 1);
      entry = pushPool(entry, score);
    }
    return fresh ? updateFresh(dimension) : moment.graph.update(dimension, stack, 0);
  }

  /**
   * Pushes the Pool of the rule whose entries start at {@code first}, and returns the next entry.
   */
  private int pushPool(int first, boolean score) {
    Wiring wiring = wiring(first);
    int size = 0;
    int end = first;
    for (; end >= 0 && entries.get(end + RULE) == entries.get(first + RULE); size++) {
      end = entries.get(end + NEXT);
    }
    moment.pushPoolHeader(wiring, entries, first + VARIABLES, size);
    for (int entry = first; entry != end; entry = entries.get(entry + NEXT)) {
      moment.pushTerms(wiring, entries, entry + VARIABLES, entries.get(entry + TRIGGER), score);
    }
    return end;
  }

  /**
   * A run of new cells with the same inputs, such as {@code init} gives all users, shares one node.
   */
  private int updateFresh(int dimension) {
    IntList stack = moment.stack;
    if (dimension == lastFreshDimension
        && Arrays.equals(
            stack.array(), 0, stack.size(), lastFreshRecord.array(), 0, lastFreshRecord.size())) {
      stack.clear();
      return lastFreshNode;
    }
    lastFreshRecord.clear();
    lastFreshRecord.addAll(stack.array(), 0, stack.size());
    lastFreshDimension = dimension;
    lastFreshNode = moment.graph.update(dimension, stack, 0);
    return lastFreshNode;
  }

  private void changeFacts(Rule.Kind kind) {
    Cells cells = moment.world.cells();
    for (int i = 0; i < count; i++) {
      Rule rule = wiring((int) order[i]).rule;
      int row = entries.get((int) order[i] + ROW);
      if (rule.kind() == kind && row >= 0) {
        int relation = rule.head().relation();
        moment.world.database().setLaunched(relation, row, kind == Rule.Kind.LAUNCH);
        int cell = kind == Rule.Kind.DOCK ? cells.find(relation, row) : -1;
        if (cell >= 0) {
          cells.dock(cell);
          docked.set(cell, 0);
        }
      }
    }
  }
}
