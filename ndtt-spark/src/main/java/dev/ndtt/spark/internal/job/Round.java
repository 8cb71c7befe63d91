package dev.ndtt.spark.internal.job;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.fit.Ascent;
import dev.ndtt.internal.fit.Course;
import dev.ndtt.internal.fit.Plan;
import dev.ndtt.internal.fit.Position;
import dev.ndtt.internal.fit.StepRule;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.score.Crew;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.model.Scoring;
import dev.ndtt.spark.internal.log.Packed;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/**
 * One job of training. A task keeps nothing between rounds, and its result depends only on its
 * sequences and on what it is given here, so Spark may run it again anywhere.
 *
 * @param events scored in an epoch by each partition
 * @param eventsDone in this epoch by all partitions, before this round
 */
record Round(
    Context context, Schedule schedule, long[] events, int epoch, int number, long eventsDone)
    implements Serializable {
  /** A synchronous task sums the gradients of graphs of at most so many sequences. */
  private static final int LARGEST_GRAPHS = 32;

  /** Returns the gradient of a synchronous step, or else the sum of the partitions' replicas. */
  Sums run(JavaRDD<Packed> sequences) {
    return Sums.total(
        sequences.mapPartitionsWithIndex(
            (partition, all) -> List.of(train(partition, all)).iterator(), false));
  }

  private Sums train(int partition, Iterator<Packed> all) {
    Scoring scoring = context.scoring();
    List<Packed> chosen = new ArrayList<>();
    all.forEachRemaining(
        sequence -> {
          if (Schedule.roundOf(sequence, scoring.seed(), epoch, schedule.rounds()) == number) {
            chosen.add(sequence);
          }
        });
    Sums result = new Sums();
    if (chosen.isEmpty()) {
      return result;
    }
    Engine engine = Internals.engine(context.model());
    Map<Tensor, Integer> stepsBefore = new HashMap<>();
    if (!schedule.isSynchronous()) {
      engine
          .weights()
          .tensors()
          .forEach(tensor -> stepsBefore.put(tensor, tensor.moments().steps()));
    }
    Device cpu = engine.cpu();
    StepRule rule = schedule.isSynchronous() ? keeping(result) : stepping(cpu, partition);
    try (Crew crew = new Crew(engine, cpu, scoring.threads())) {
      Position end =
          new Ascent(course(engine, chosen, scoring), cpu, crew, rule)
              .run(epoch, Position.START, position -> {});
      result.events = end.events();
      result.eventTerm = end.logLikelihood() + result.integral;
    }
    if (!schedule.isSynchronous()) {
      for (Tensor tensor : engine.weights().tensors()) {
        // A tensor that few partitions use is averaged over those alone.
        int steps = tensor.moments().steps() - stepsBefore.getOrDefault(tensor, 0);
        if (steps > 0) {
          result.add(tensor.name(), Replica.pack(tensor, steps, true));
        }
      }
    }
    return result;
  }

  private Course course(Engine engine, List<Packed> chosen, Scoring scoring) {
    List<Sequence> sequences = context.reader().read(chosen).log().sequences();
    Plan whole = schedule.plan();
    Plan.Wishes wishes =
        new Plan.Wishes(
            whole.epochs(),
            schedule.isSynchronous() ? LARGEST_GRAPHS : whole.batch(),
            (int) Math.min(Integer.MAX_VALUE, schedule.window()),
            whole.rate());
    return new Course(
        engine,
        sequences,
        Internals.reading(scoring),
        Internals.integration(scoring, Integration.TRAINING),
        Plan.of(wishes, sequences, engine.program().schema().discrete(), whole.events()),
        scoring.seed());
  }

  /** Keeps for the driver what its step needs. */
  private static StepRule keeping(Sums kept) {
    return (gradients, ofEpoch, ownEvents, expected) -> {
      for (Gradient gradient : gradients) {
        gradient.read().forEach((tensor, values) -> kept.add(tensor.name(), values));
      }
      kept.integral += expected;
      return 0;
    };
  }

  /** Steps at the rate of the whole run, as if all partitions were as far through their events. */
  private StepRule stepping(Device cpu, int partition) {
    Plan plan = schedule.plan();
    return (gradients, ofEpoch, ownEvents, expected) -> {
      double share = (double) ownEvents / (double) Math.max(1, events[partition]);
      long done = Math.min(plan.events(), eventsDone + (long) (share * (double) plan.events()));
      return cpu.step(gradients, plan.step(ofEpoch, done, expected));
    };
  }
}
