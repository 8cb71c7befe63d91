package dev.ndtt.spark.internal.job;

import dev.ndtt.NdttException;
import dev.ndtt.internal.fit.Checkpoint;
import dev.ndtt.internal.fit.Curve;
import dev.ndtt.internal.fit.Plan;
import dev.ndtt.internal.fit.Position;
import dev.ndtt.internal.weights.Weights;
import dev.ndtt.spark.internal.log.Packed;
import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** The driver's loop. It holds the only state of a run: the weights and their moments. */
final class Epochs {
  private static final int MOST_SKIPPED_IN_A_ROW = 20;
  private static final String OVERFLOW = "the gradient is too large for single precision";

  private final Job job;
  private final Logs logs;
  private final Broadcast<ModelImage> image;
  private final Weights weights;
  private final Schedule schedule;
  private final long[] events;
  private final Checkpoints checkpoints;
  private Weights kept;
  private int skipped;

  Epochs(
      Job job,
      Logs logs,
      Broadcast<ModelImage> image,
      Weights weights,
      Schedule schedule,
      List<Stock> stocks,
      Checkpoints checkpoints) {
    this.job = job;
    this.logs = logs;
    this.image = image;
    this.weights = weights;
    this.schedule = schedule;
    this.events = stocks.stream().mapToLong(stock -> stock.events).toArray();
    this.checkpoints = checkpoints;
    kept = weights;
  }

  /** Runs until the last epoch, or until the dev set has stopped gaining. */
  Curve run(Checkpoint from) {
    Checkpoint state = from;
    Plan plan = schedule.plan();
    while (state.curve().epochs() < plan.epochs()
        && state.curve().epochs() - state.curve().bestEpoch() < plan.patience()) {
      state = epoch(state);
    }
    var best = logs.dev == null ? weights.entries() : state.best();
    kept = new Weights(weights.schema(), weights.uses(), weights.start(), best);
    return state.curve();
  }

  /** Returns the weights of the best epoch. */
  Weights kept() {
    return kept;
  }

  private Checkpoint epoch(Checkpoint before) {
    long started = System.nanoTime();
    Position at = before.position();
    while (at.minibatch() < schedule.rounds()) {
      at = round(before.curve().epochs(), at);
      if (checkpoints.isDue()) {
        checkpoints.write(before.at(at), weights);
      }
    }
    double seconds = (double) (System.nanoTime() - started) / 1e9;
    double dev = Double.NaN;
    if (logs.dev != null) {
      dev = score(logs.dev, weights, Evaluation.ROUGH).logLikelihoodPerEvent();
    }
    double training = at.logLikelihood() / (double) at.events();
    Curve curve = before.curve().plus(new Curve.Point(training, dev));
    boolean best = logs.dev != null && curve.bestEpoch() == curve.epochs();
    Checkpoint after =
        new Checkpoint(
            before.run(), curve, Position.START, best ? weights.entries() : before.best());
    checkpoints.write(after, weights);
    job.console.warn(
        String.format(
            Locale.ROOT,
            "epoch %d/%d  training %.4f%s  %,.0f events/s%s",
            curve.epochs(),
            schedule.plan().epochs(),
            training,
            logs.dev == null ? "" : String.format(Locale.ROOT, "  dev %.4f", dev),
            (double) (at.events() - before.position().events()) / seconds,
            best ? "  (best)" : ""));
    return after;
  }

  private Position round(int epoch, Position at) {
    Broadcast<Sums> state = job.spark.broadcast(Replica.of(weights, !schedule.isSynchronous()));
    Context context = new Context(image, state, logs.trainingReader);
    Sums sums =
        new Round(context, schedule, events, epoch, at.minibatch(), at.events()).run(logs.training);
    state.destroy();
    if (!schedule.isSynchronous()) {
      Replica.into(weights, sums);
    } else if (SynchronousStep.take(
        weights, sums, schedule.plan().step(epoch, at.events(), sums.integral()))) {
      skipped = 0;
    } else if (++skipped < MOST_SKIPPED_IN_A_ROW) {
      job.warnings.add("warning: " + OVERFLOW + "; such steps are skipped");
    } else {
      throw new NdttException(OVERFLOW + ", step after step; try a smaller --lr");
    }
    return new Position(
        at.minibatch() + 1,
        0,
        at.events() + sums.events(),
        at.logLikelihood() + sums.logLikelihood(),
        List.of());
  }

  /** Scores the dev set with some weights. */
  Sums score(JavaRDD<Packed> dev, Weights some, Evaluation how) {
    Broadcast<Sums> state = job.spark.broadcast(Replica.of(some, false));
    Sums sums = how.run(dev, new Context(image, state, logs.devReader));
    state.destroy();
    return sums;
  }
}
