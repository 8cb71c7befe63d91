package dev.ndtt.internal.live;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.record.Recorder;
import dev.ndtt.internal.schema.Relation.Factor;
import dev.ndtt.spi.Table;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Some facts of one table, each of which gives an atom some of its arguments and of its score. */
final class Side {
  /** The other side of a relation that is no product: one fact, with no arguments and score 0. */
  static final Side UNIT = new Side(null, new Factor(-1, List.of()), new int[1]);

  private final @Nullable Table table;
  private final Factor factor;
  private final int[] rows;
  private int slot;

  private Side(@Nullable Table table, Factor factor, int[] rows) {
    this.table = table;
    this.factor = factor;
    this.rows = rows;
  }

  /** Returns the facts of a table that fit a pattern's arguments, or else those that do not. */
  static Side of(World world, Factor factor, List<Optional<String>> pattern, boolean fitting) {
    IntList wanted = new IntList();
    for (int column = 0; column < factor.columns().size() && !pattern.isEmpty(); column++) {
      Optional<String> constant = pattern.get(factor.columns().get(column));
      if (constant.isPresent()) {
        wanted.add(column);
        wanted.add(world.symbols().find(constant.get()));
      }
    }
    Table table = world.database().table(factor.relation());
    IntList rows = new IntList();
    for (int place = 0; place < table.size(); place++) {
      int row = table.fact(place);
      boolean fits = true;
      for (int at = 0; fits && at < wanted.size(); at += 2) {
        fits = table.value(row, wanted.get(at)) == wanted.get(at + 1);
      }
      if (fits == fitting) {
        rows.add(row);
      }
    }
    return new Side(table, factor, rows.toArray());
  }

  int size() {
    return rows.length;
  }

  void askForScores(Recorder recorder) {
    if (table != null) {
      slot = recorder.scores(factor.relation(), rows);
    }
  }

  /** Returns a fact's share of the score at one of so many points. */
  float score(float[] outputs, int points, int fact, int point) {
    return table == null ? 0 : outputs[slot + fact * points + point];
  }

  /** Writes a fact's share of an atom's arguments. */
  void fill(int fact, int[] arguments) {
    for (int column = 0; table != null && column < factor.columns().size(); column++) {
      arguments[factor.columns().get(column)] = table.value(rows[fact], column);
    }
  }

  /** Orders facts by their constants, which unlike their places survive a save. */
  int compare(int one, int other) {
    int sign = 0;
    for (int column = 0; table != null && sign == 0 && column < factor.columns().size(); column++) {
      sign = Integer.compare(table.value(rows[one], column), table.value(rows[other], column));
    }
    return sign;
  }

  /** Mixes a fact's constants into a seed. */
  long mix(long seed, int fact) {
    long mixed = seed;
    for (int column = 0; table != null && column < factor.columns().size(); column++) {
      mixed = Seeds.mix(mixed, table.value(rows[fact], column));
    }
    return mixed;
  }
}
