package dev.ndtt.spark;

import dev.ndtt.spark.internal.job.Training;
import java.io.IOException;
import java.util.Map;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * Trains a program on a dataset of events. What is not set is chosen from the data. A fault in the
 * program or in a row is thrown as {@link dev.ndtt.NdttException}.
 *
 * <pre>{@code
 * NdttModel model = new NdttEstimator().setProgram("shop.jar").setEpochs(3).fit(orders);
 * }</pre>
 */
public final class NdttEstimator extends Estimator<NdttModel>
    implements NdttParams<NdttEstimator>, MLWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;

  /** Makes an estimator, which needs {@link #setProgram}. */
  public NdttEstimator() {
    this(Identifiable.randomUID("ndtt"));
  }

  /** Makes an estimator of the given identity, as Spark does to copy one. */
  public NdttEstimator(String uid) {
    this.uid = uid;
    Stages.setDefaults(this);
  }

  /** A model jar or a file of rules, on the driver. */
  public Param<String> program() {
    return new Param<>(this, "program", "a model jar or a file of rules, on the driver");
  }

  /** Sets {@link #program}. */
  public NdttEstimator setProgram(String file) {
    return Stages.set(this, program(), file);
  }

  /** Files or folders of input facts, on the driver, in place of those in the jar. */
  public StringArrayParam facts() {
    return new StringArrayParam(this, "facts", "files of input facts, on the driver");
  }

  /** Sets {@link #facts}. */
  public NdttEstimator setFacts(String... files) {
    return Stages.set(this, facts(), files.clone());
  }

  /** Overrides all dimensions of a file of rules that are not 0. */
  public IntParam dim() {
    return Stages.count(this, "dim", "overrides the dimensions of a file of rules", 0);
  }

  /** Sets {@link #dim}. */
  public NdttEstimator setDim(int dimension) {
    return Stages.set(this, dim(), dimension);
  }

  /** A file of weights to start from, in place of initial ones. */
  public Param<String> weights() {
    return new Param<>(this, "weights", "a file of weights to start from");
  }

  /** Sets {@link #weights}. */
  public NdttEstimator setWeights(String file) {
    return Stages.set(this, weights(), file);
  }

  /** The passes over the data; with {@link #holdout}, the most. */
  public IntParam epochs() {
    return Stages.count(this, "epochs", "passes over the data", 1);
  }

  /** Sets {@link #epochs}. */
  public NdttEstimator setEpochs(int count) {
    return Stages.set(this, epochs(), count);
  }

  /** The sequences in a minibatch: of each partition, or of all if steps are synchronous. */
  public IntParam batch() {
    return Stages.count(this, "batch", "the sequences in a minibatch", 1);
  }

  /** Sets {@link #batch}. */
  public NdttEstimator setBatch(int sequences) {
    return Stages.set(this, batch(), sequences);
  }

  /** Cuts back-propagation every so many steps of a sequence. */
  public IntParam window() {
    return Stages.count(this, "window", "the steps after which back-propagation is cut", 1);
  }

  /** Sets {@link #window}. */
  public NdttEstimator setWindow(int steps) {
    return Stages.set(this, window(), steps);
  }

  /** The highest learning rate. */
  public DoubleParam learningRate() {
    return new DoubleParam(this, "learningRate", "the highest rate", ParamValidators.gt(0));
  }

  /** Sets {@link #learningRate}. */
  public NdttEstimator setLearningRate(double rate) {
    return Stages.set(this, learningRate(), rate);
  }

  /** The share of the sequences to judge by: training stops early, and keeps the best weights. */
  public DoubleParam holdout() {
    return new DoubleParam(
        this, "holdout", "the share to judge by", ParamValidators.inRange(0, 1, false, false));
  }

  /** Sets {@link #holdout}. */
  public NdttEstimator setHoldout(double fraction) {
    return Stages.set(this, holdout(), fraction);
  }

  /** The optimiser steps of each partition between averagings; 1 takes exact synchronous steps. */
  public IntParam localSteps() {
    return Stages.count(this, "localSteps", "the steps between averagings; 1 is synchronous", 1);
  }

  /** Sets {@link #localSteps}. */
  public NdttEstimator setLocalSteps(int count) {
    return Stages.set(this, localSteps(), count);
  }

  /** A file that is written during training and deleted after it. If it exists, the run goes on. */
  public Param<String> checkpoint() {
    return new Param<>(this, "checkpoint", "a file from which a stopped run goes on");
  }

  /** Sets {@link #checkpoint}. */
  public NdttEstimator setCheckpoint(String file) {
    return Stages.set(this, checkpoint(), file);
  }

  @Override
  public NdttModel fit(Dataset<?> events) {
    if (!isSet(program())) {
      throw new IllegalArgumentException("name a model jar or a file of rules with setProgram");
    }
    transformSchema(events.schema());
    String file = isSet(checkpoint()) ? getOrDefault(checkpoint()) : "";
    return Stages.run(
        this,
        getOrDefault(program()),
        events.sparkSession(),
        job -> {
          boolean resume = !file.isEmpty() && job.storage().exists(file);
          Training training = new Training(job, job.open(false), file, resume);
          NdttModel model = new NdttModel(uid, training.run(events, null).image());
          training.finish();
          return copyValues(model, ParamMap.empty()).setParent(this);
        });
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Stages.schema(this, schema, Map.of());
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public NdttEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  /** Returns a writer of the parameters; files are saved by their names. */
  @Override
  public MLWriter write() {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        Stages.save(NdttEstimator.this, path, sparkSession());
      }
    };
  }

  @Override
  public void save(String path) throws IOException {
    write().save(path);
  }

  /** Returns a reader of saved estimators. */
  public static MLReader<NdttEstimator> read() {
    return new MLReader<>() {
      @Override
      public NdttEstimator load(String path) {
        return Stages.load(NdttEstimator.class, path, sparkSession(), NdttEstimator::new);
      }
    };
  }

  /** Reads a saved estimator. */
  public static NdttEstimator load(String path) {
    return read().load(path);
  }
}
