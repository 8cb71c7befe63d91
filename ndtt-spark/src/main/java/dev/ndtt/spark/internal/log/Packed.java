package dev.ndtt.spark.internal.log;

import dev.ndtt.internal.collect.Seeds;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Row;

/**
 * Rows of one sequence, in the order of the table, as they are shuffled and cached. It is no
 * record, because Kryo cannot serialise those.
 */
public final class Packed implements Serializable {
  private static final long serialVersionUID = 1L;

  final String name;
  final double[] times;

  /** For each row in turn, the cells of its event. */
  final String[] cells;

  /** The table's own rows, if they are wanted back. */
  final Row[] rows;

  Packed(String name, double[] times, String[] cells, Row[] rows) {
    this.name = name;
    this.times = times;
    this.cells = cells;
    this.rows = rows;
  }

  static Packed join(List<Packed> pieces) {
    return pieces.size() == 1
        ? pieces.get(0)
        : new Packed(
            pieces.get(0).name,
            pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.times)).toArray(),
            pieces.stream().flatMap(piece -> Arrays.stream(piece.cells)).toArray(String[]::new),
            pieces.stream().flatMap(piece -> Arrays.stream(piece.rows)).toArray(Row[]::new));
  }

  /** Returns a number in [0, 1) that is uniform over sequences, and the same on every machine. */
  public double draw(long seed) {
    return (Seeds.mix(seed, name) >>> 11) * 0x1p-53;
  }

  /** Returns a digest of the name and the rows. It goes into checkpoints, so it must not change. */
  public long digest() {
    return Seeds.mix(Seeds.mix(Arrays.hashCode(times), Arrays.hashCode(cells)), name);
  }

  /** Returns the table's own rows. */
  public List<Row> rows() {
    return Arrays.asList(rows);
  }
}
