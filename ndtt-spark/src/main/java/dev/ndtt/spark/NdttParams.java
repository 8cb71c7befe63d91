package dev.ndtt.spark;

import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The parameters that {@link NdttEstimator} and {@link NdttModel} share. Most are options of {@code
 * ndtt}, and take the same values. Columns that are not set are found by their usual names.
 *
 * @param <S> the stage, which each setter returns
 */
public interface NdttParams<S extends NdttParams<S>> extends Params {
  /** The column that tells sequences apart; the empty name makes all rows one sequence. */
  default Param<String> sequenceCol() {
    return new Param<>(this, "sequenceCol", "the column that tells sequences apart");
  }

  /** Sets {@link #sequenceCol}. */
  default S setSequenceCol(String name) {
    return Stages.set(this, sequenceCol(), name);
  }

  /** The column of the times: numbers, timestamps, dates or text. */
  default Param<String> timeCol() {
    return new Param<>(this, "timeCol", "the column of the times");
  }

  /** Sets {@link #timeCol}. */
  default S setTimeCol(String name) {
    return Stages.set(this, timeCol(), name);
  }

  /** The name of the column of events, or a template such as {@code buy({customer},{product})}. */
  default Param<String> event() {
    return new Param<>(this, "event", "the column of the events, or a template over columns");
  }

  /** Sets {@link #event}. */
  default S setEvent(String columnOrTemplate) {
    return Stages.set(this, event(), columnOrTemplate);
  }

  /** How times that are text are spelt, as for {@code --time-format}. */
  default Param<String> timeFormat() {
    return new Param<>(this, "timeFormat", "how times that are text are spelt");
  }

  /** Sets {@link #timeFormat}. */
  default S setTimeFormat(String pattern) {
    return Stages.set(this, timeFormat(), pattern);
  }

  /** What dates count in, such as {@code hours}. The default is seconds. */
  default Param<String> timeUnit() {
    return new Param<>(this, "timeUnit", "what dates count in");
  }

  /** Sets {@link #timeUnit}. */
  default S setTimeUnit(String unit) {
    return Stages.set(this, timeUnit(), unit);
  }

  /** Whether rows of equal time are {@code ordered} steps, the default, or one {@code together}. */
  default Param<String> ties() {
    return new Param<>(this, "ties", "ordered or together");
  }

  /** Sets {@link #ties}. */
  default S setTies(String word) {
    return Stages.set(this, ties(), word);
  }

  /** Scores only what comes after a time, or after each {@code first} row. */
  default Param<String> from() {
    return new Param<>(this, "from", "score only what comes after a time, or 'first'");
  }

  /** Sets {@link #from}. */
  default S setFrom(String time) {
    return Stages.set(this, from(), time);
  }

  /** How the integral is taken: {@code auto}, {@code midpoint:N} or {@code mc:N}. */
  default Param<String> integral() {
    return new Param<>(this, "integral", "auto, midpoint:N or mc:N");
  }

  /** Sets {@link #integral}. */
  default S setIntegral(String method) {
    return Stages.set(this, integral(), method);
  }

  /** How many possible events the integral sums: {@code auto}, {@code all} or a number. */
  default Param<String> types() {
    return new Param<>(this, "types", "auto, all, or the events to draw at each point");
  }

  /** Sets {@link #types}. */
  default S setTypes(String count) {
    return Stages.set(this, types(), count);
  }

  /** Seeds all that is random. The default is 0. */
  default LongParam seed() {
    return new LongParam(this, "seed", "seeds all that is random");
  }

  /** Sets {@link #seed}. */
  default S setSeed(long value) {
    return Stages.set(this, seed(), value);
  }

  /** The tasks that share the sequences. By default the rows and the cores decide. */
  default IntParam partitions() {
    return Stages.count(this, "partitions", "the tasks that share the sequences", 1);
  }

  /** Sets {@link #partitions}. */
  default S setPartitions(int count) {
    return Stages.set(this, partitions(), count);
  }

  /** The column to add for log-likelihoods: {@code log_likelihood}, or none if it is empty. */
  default Param<String> logLikelihoodCol() {
    return new Param<>(this, "logLikelihoodCol", "the column to add for log-likelihoods");
  }

  /** Sets {@link #logLikelihoodCol}. */
  default S setLogLikelihoodCol(String name) {
    return Stages.set(this, logLikelihoodCol(), name);
  }

  /** The column to add for predictions: {@code prediction}, or none if it is empty. */
  default Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", "the column to add for predictions");
  }

  /** Sets {@link #predictionCol}. */
  default S setPredictionCol(String name) {
    return Stages.set(this, predictionCol(), name);
  }

  /** The number of likeliest events that a prediction lists. The default is 5. */
  default IntParam top() {
    return Stages.count(this, "top", "the likeliest events that a prediction lists", 0);
  }

  /** Sets {@link #top}. */
  default S setTop(int count) {
    return Stages.set(this, top(), count);
  }

  /** Keeps the candidates that match the true event in a pattern such as {@code watch(=,_)}. */
  default Param<String> given() {
    return new Param<>(this, "given", "what candidates must share with the true event");
  }

  /** Sets {@link #given}. */
  default S setGiven(String pattern) {
    return Stages.set(this, given(), pattern);
  }
}
