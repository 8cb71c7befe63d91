package dev.ndtt.spark.internal.log;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.CellReader;
import dev.ndtt.internal.read.Clock;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Gathers the rows of a partition by sequence, a bounded stretch at a time, so that the shuffle
 * moves and sorts pieces of sequences and not single rows.
 */
final class Packer implements Iterator<List<Tuple2<Place, Packed>>> {
  private static final int STRETCH_ROWS = 1 << 16;

  private final Iterator<Row> rows;
  private final CellReader cells;
  private final Clock written;
  private final Clock wanted;
  private long serial;
  private @Nullable Row pending;

  /**
   * Starts on the rows that {@link Layout#all} selects.
   *
   * @param written the clock of the times as they are read, which {@code wanted} replaces
   */
  Packer(int partition, Iterator<Row> rows, CellReader cells, Clock written, Clock wanted) {
    this.rows = rows;
    this.cells = cells;
    this.written = written;
    this.wanted = wanted;
    serial = (long) partition << Integer.SIZE;
    cells.settle();
  }

  private static final class Piece {
    double[] times = new double[4];
    int size;
    final List<String> cells = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    /** Equal cells become one object, which serialisation then writes once. */
    void add(double time, Row row, Map<String, String> shared) {
      if (size == times.length) {
        times = Arrays.copyOf(times, 2 * size);
      }
      times[size++] = time;
      for (int column = Layout.CONTENT; column < row.size(); column++) {
        cells.add(shared.computeIfAbsent(row.getString(column), cell -> cell));
      }
      if (row.get(Layout.ROW) instanceof Row whole) {
        rows.add(whole);
      }
    }

    Packed pack(String name) {
      return new Packed(
          name, Arrays.copyOf(times, size), cells.toArray(String[]::new), rows.toArray(Row[]::new));
    }
  }

  @Override
  public boolean hasNext() {
    return pending != null || rows.hasNext();
  }

  @Override
  public List<Tuple2<Place, Packed>> next() {
    Row row = pending != null ? pending : rows.next();
    String file = row.getString(Layout.FILE);
    long offset = row.getLong(Layout.OFFSET);
    Map<String, Piece> pieces = new LinkedHashMap<>();
    Map<String, String> shared = new HashMap<>();
    String lastCell = null;
    String name = "";
    Piece piece = new Piece();
    for (int count = 0; row != null && count < STRETCH_ROWS && isIn(row, file, offset); count++) {
      String cell = row.getString(Layout.SEQUENCE);
      if (!cell.equals(lastCell)) {
        lastCell = cell;
        name = cells.sequence(cell);
        piece = pieces.computeIfAbsent(name, key -> new Piece());
      }
      piece.add(time(row, name), row, shared);
      row = rows.hasNext() ? rows.next() : null;
    }
    pending = row;
    serial++;
    List<Tuple2<Place, Packed>> packed = new ArrayList<>();
    pieces.forEach(
        (key, full) ->
            packed.add(new Tuple2<>(new Place(key, file, offset, serial), full.pack(key))));
    return packed;
  }

  private static boolean isIn(Row row, String file, long offset) {
    return row.getLong(Layout.OFFSET) == offset && row.getString(Layout.FILE).equals(file);
  }

  private double time(Row row, String sequence) {
    try {
      double time = Layout.time(row, cells);
      if (cells.seenDate() != (written.kind() == Clock.Kind.DATES)) {
        throw new NdttException(
            "the time %s is a %s, but other times are not"
                .formatted(
                    Words.quote(row.getString(Layout.TIME)), cells.seenDate() ? "date" : "number"));
      }
      return written.convert(time, wanted);
    } catch (NdttException e) {
      throw new NdttException("sequence " + sequence + ": " + e.getMessage(), e);
    }
  }
}
