package dev.ndtt.spark;

import dev.ndtt.NdttException;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.model.Scoring;
import dev.ndtt.spark.internal.job.Annotator;
import dev.ndtt.spark.internal.job.Job;
import dev.ndtt.spark.internal.job.ModelImage;
import dev.ndtt.spark.internal.job.Question;
import dev.ndtt.spark.internal.log.Table;
import java.io.IOException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * A trained model that adds to each row of a dataset its log-likelihood and its prediction. It
 * holds its program, its facts and its weights, and saves them all.
 */
public final class NdttModel extends Model<NdttModel> implements NdttParams<NdttModel>, MLWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final ModelImage image;

  NdttModel(String uid, ModelImage image) {
    this.uid = uid;
    this.image = image;
    Stages.setDefaults(this);
  }

  /**
   * Opens a jar on the driver that holds its weights and facts, as {@code ndtt-compile --jar FILE
   * --weights W} makes one.
   *
   * @throws NdttException if it cannot be loaded, or holds no weights
   */
  public static NdttModel fromJar(String jar) {
    NdttEstimator blank = new NdttEstimator();
    ModelImage image = Stages.run(blank, jar, SparkSession.active(), job -> job.open(true));
    if (!Internals.engine(image.model()).isTrained()) {
      throw new NdttException(jar + " holds no weights; pack them with ndtt-compile --weights");
    }
    return new NdttModel(blank.uid(), image);
  }

  /** Returns the model for use on the driver, which can also save its ordinary weights file. */
  public dev.ndtt.model.Model local() {
    return image.model();
  }

  /**
   * Returns all rows and columns, with each sequence's rows together and in their own order, and
   * with up to two more columns.
   *
   * <ul>
   *   <li>The log-likelihood: the log intensity of the row's event and the log probabilities of its
   *       marks, less the integral since the row before. The column adds up to the log-likelihood
   *       of the log, and is null where nothing is scored.
   *   <li>The prediction, for a scored event: {@code expected_time}, from the rows before it, and
   *       {@code top}, a list of the fields "event" and "probability", given the true time.
   * </ul>
   *
   * <p>One job runs at once, to find what the times mean. Any bad row fails the job that reads the
   * result.
   */
  @Override
  public Dataset<Row> transform(Dataset<?> events) {
    StructType schema = transformSchema(events.schema());
    SparkSession session = events.sparkSession();
    return session.createDataFrame(
        Stages.<JavaRDD<Row>>run(this, "", session, job -> annotate(job, events)), schema);
  }

  private JavaRDD<Row> annotate(Job job, Dataset<?> events) {
    Question question = new Question((Integer) getOrDefault(top()), getOrDefault(given()));
    // A bad pattern is refused here, and not by every task.
    question.predictor(image.model(), Scoring.DEFAULT);
    Table table = job.table(events, image.model().notes());
    Annotator annotator =
        new Annotator(
            job.context(image, table),
            !getOrDefault(logLikelihoodCol()).isEmpty(),
            getOrDefault(predictionCol()).isEmpty() ? null : question);
    return table.sequences(job.scoringPartitions(table), true).mapPartitions(annotator::annotate);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Stages.schema(this, schema, image.model().notes());
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public NdttModel copy(ParamMap extra) {
    return copyValues(new NdttModel(uid, image), extra).setParent(parent());
  }

  /** Returns a writer of a folder whose {@code weights.safetensors} is the ordinary file. */
  @Override
  public MLWriter write() {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        image.save(
            Stages.save(NdttModel.this, path, sparkSession()), Stages.storage(sparkSession()));
      }
    };
  }

  @Override
  public void save(String path) throws IOException {
    write().save(path);
  }

  /** Returns a reader of saved models. A saved model holds a jar, so loading one runs its code. */
  public static MLReader<NdttModel> read() {
    return new MLReader<>() {
      @Override
      public NdttModel load(String path) {
        SparkSession session = sparkSession();
        String folder = Stages.qualified(path, session);
        return Stages.load(
            NdttModel.class,
            path,
            session,
            uid ->
                new NdttModel(
                    uid, ModelImage.load(folder, Stages.storage(session), System.err::println)));
      }
    };
  }

  /** Reads a saved model. */
  public static NdttModel load(String path) {
    return read().load(path);
  }
}
