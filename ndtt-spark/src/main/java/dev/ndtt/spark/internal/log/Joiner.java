package dev.ndtt.spark.internal.log;

import dev.ndtt.NdttException;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Joins sorted pieces into whole sequences, one at a time, and names those that are too long. */
final class Joiner implements Iterator<Packed> {
  /** A shorter sequence holds up no job for long. */
  private static final int NOTABLE_ROWS = 10_000;

  private final Iterator<Tuple2<Place, Packed>> pieces;
  private final long fairShare;
  private final long mostRows;
  private final Consumer<String> warnings;
  private @Nullable Packed pending;

  /**
   * Starts to join.
   *
   * @param fairShare the rows past which one sequence keeps the other partitions waiting
   * @param mostRows the rows past which it does not fit in memory
   */
  Joiner(
      Iterator<Tuple2<Place, Packed>> pieces,
      long fairShare,
      long mostRows,
      Consumer<String> warnings) {
    this.pieces = pieces;
    this.fairShare = Math.max(NOTABLE_ROWS, fairShare);
    this.mostRows = mostRows;
    this.warnings = warnings;
  }

  @Override
  public boolean hasNext() {
    return pending != null || pieces.hasNext();
  }

  @Override
  public Packed next() {
    Packed piece = pending != null ? pending : pieces.next()._2();
    String name = piece.name;
    List<Packed> own = new ArrayList<>();
    long rows = 0;
    while (piece != null && piece.name.equals(name)) {
      own.add(piece);
      rows += piece.times.length;
      if (rows > mostRows) {
        throw new NdttException(
            "sequence %s has over %s, too many for one executor, and a sequence cannot be split; %s"
                .formatted(
                    name,
                    Words.count(mostRows, "row"),
                    "give the executors more memory, or cut it into independent sequences"));
      }
      piece = pieces.hasNext() ? pieces.next()._2() : null;
    }
    pending = piece;
    if (rows > fairShare) {
      warnings.accept(
          "warning: sequence %s has %s; a sequence cannot be split, so one task takes them all"
              .formatted(name, Words.count(rows, "row")));
    }
    return Packed.join(own);
  }
}
