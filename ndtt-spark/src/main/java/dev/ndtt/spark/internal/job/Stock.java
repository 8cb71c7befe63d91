package dev.ndtt.spark.internal.job;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.score.Census;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.LogWarnings;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.internal.score.Timeline;
import dev.ndtt.spark.internal.log.Packed;
import dev.ndtt.spark.internal.log.Part;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.apache.spark.api.java.JavaRDD;

/** What a partition holds, as far as planning needs to know. Taking it finds every bad row. */
final class Stock implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[] census;
  final long events;
  final long digest;
  private final long sequences;
  private final long shortest;
  private final long longest;
  private final long steps;

  private Stock(Census census, LongSummaryStatistics lengths, long digest) {
    this.census = census.counts();
    this.events = census.events();
    this.digest = digest;
    sequences = lengths.getCount();
    shortest = lengths.getMin();
    longest = lengths.getMax();
    steps = lengths.getSum();
  }

  /** Returns the stock of each partition. */
  static List<Stock> take(JavaRDD<Packed> sequences, Context context) {
    return sequences.mapPartitions(some -> List.of(of(some, context)).iterator()).collect();
  }

  private static Stock of(Iterator<Packed> sequences, Context context) {
    Engine engine = Internals.engine(context.model());
    Reading reading = Internals.reading(context.scoring());
    Census census = new Census(engine.program());
    LongSummaryStatistics lengths = new LongSummaryStatistics();
    long digest = 0;
    for (Iterator<Part> parts = context.reader().parts(sequences); parts.hasNext(); ) {
      Part part = parts.next();
      List<Sequence> some = part.log().sequences();
      census.add(Census.of(engine, reading, some).counts());
      LogWarnings.ofInstantEvents(engine, reading, some);
      boolean discrete = engine.program().schema().discrete();
      some.forEach(sequence -> lengths.accept(Timeline.steps(sequence, discrete)));
      digest += part.packed().stream().mapToLong(Packed::digest).sum();
    }
    return new Stock(census, lengths, digest);
  }

  /** Returns the numbers of steps in the sequences of all partitions. */
  static LongSummaryStatistics lengths(List<Stock> stocks) {
    LongSummaryStatistics all = new LongSummaryStatistics();
    for (Stock stock : stocks) {
      all.combine(
          new LongSummaryStatistics(stock.sequences, stock.shortest, stock.longest, stock.steps));
    }
    return all;
  }
}
