package dev.ndtt.spark.internal.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** What tasks add up: the terms of a likelihood, and an array for each of some tensors. */
public final class Sums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most results that one task, or the driver, takes in. */
  private static final int FAN_IN = 32;

  long sequences;
  long events;
  double eventTerm;
  double integral;
  double variance;
  final TreeMap<String, float[]> arrays = new TreeMap<>();

  /**
   * Adds up one result of each partition, in a tree whose shape and order are fixed. Spark's own
   * reductions add in the order in which tasks end, so a lost executor would change the rounding.
   */
  static Sums total(JavaRDD<Sums> parts) {
    if (parts.getNumPartitions() <= FAN_IN) {
      Sums total = new Sums();
      parts.collect().forEach(total::add);
      return total;
    }
    JavaRDD<Tuple2<Integer, Tuple2<Integer, Sums>>> numbered =
        parts.mapPartitionsWithIndex(
            (index, one) ->
                List.of(new Tuple2<>(index / FAN_IN, new Tuple2<>(index, one.next()))).iterator(),
            false);
    int groups = (parts.getNumPartitions() + FAN_IN - 1) / FAN_IN;
    // An integer hashes to itself, so each group has a partition of its own.
    return total(JavaPairRDD.fromJavaRDD(numbered).groupByKey(groups).values().map(Sums::inOrder));
  }

  private static Sums inOrder(Iterable<Tuple2<Integer, Sums>> group) {
    List<Tuple2<Integer, Sums>> parts = new ArrayList<>();
    group.forEach(parts::add);
    parts.sort(Comparator.comparing(part -> part._1()));
    Sums total = new Sums();
    parts.forEach(part -> total.add(part._2()));
    return total;
  }

  private void add(Sums other) {
    sequences += other.sequences;
    events += other.events;
    eventTerm += other.eventTerm;
    integral += other.integral;
    variance += other.variance;
    other.arrays.forEach(this::add);
  }

  /** Adds to a tensor's array, and may keep the one given. */
  void add(String tensor, float[] more) {
    float[] sum = arrays.putIfAbsent(tensor, more);
    for (int i = 0; sum != null && i < sum.length; i++) {
      sum[i] += more[i];
    }
  }

  public long sequences() {
    return sequences;
  }

  public long events() {
    return events;
  }

  public double eventTerm() {
    return eventTerm;
  }

  public double integral() {
    return integral;
  }

  public double logLikelihood() {
    return eventTerm - integral;
  }

  /** Returns the log-likelihood over the number of events, which is NaN if there are none. */
  public double logLikelihoodPerEvent() {
    return events == 0 ? Double.NaN : logLikelihood() / (double) events;
  }

  /** Returns the variance that random draws give the integral. */
  public double variance() {
    return variance;
  }
}
