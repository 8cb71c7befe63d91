package dev.ndtt.internal.score;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.ground.CellStore;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.record.Outputs;
import dev.ndtt.internal.record.Recorder;
import dev.ndtt.internal.record.Stepper;
import dev.ndtt.internal.weights.Start;
import dev.ndtt.internal.weights.Weights;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Counts what happens and what could, by replaying sequences with no arithmetic. It finds any event
 * that is not possible, and tells where training should start.
 */
public final class Census implements Outputs {
  private static final long GRAPH_WORDS = 1 << 18;

  private final boolean discrete;
  private final Map<String, double[]> byFunctor = new TreeMap<>();

  /** For each event relation, its functor's events and its exposure: possible events times time. */
  private final double[][] byRelation;

  private long events;
  private long steps;
  private double possibleSum;
  private long mostPossible;
  private long gaps;
  private double logGapSum;

  /** Makes an empty census, to which those of parts of a log can be added. */
  public Census(Program program) {
    discrete = program.schema().discrete();
    byRelation = new double[program.schema().relations().size()][];
    for (int relation : program.events()) {
      byRelation[relation] =
          byFunctor.computeIfAbsent(program.relation(relation).functor(), functor -> new double[2]);
    }
  }

  /** Takes the census of some sequences. */
  public static Census of(Engine engine, Reading reading, List<Sequence> sequences) {
    LogWarnings.ofStrayEvents(engine, sequences);
    Program program = engine.program();
    Weights weights = engine.weights();
    // Weights of its own, so that the model's do not gain the tensors that recording asks for.
    Weights unused = new Weights(program.schema(), weights.uses(), weights.start(), Map.of());
    Recorder recorder = new Recorder(program, unused, Integer.MAX_VALUE);
    Stepper stepper = new Stepper(recorder);
    Census census = new Census(program);
    for (Sequence sequence : sequences) {
      census.replay(sequence, reading, program.newWorld(new CellStore()), recorder, stepper);
    }
    return census;
  }

  /** Returns all counts, for {@link #add} to take in another process. */
  public double[] counts() {
    return DoubleStream.concat(
            DoubleStream.of(
                (double) events,
                (double) steps,
                possibleSum,
                (double) mostPossible,
                (double) gaps,
                logGapSum),
            byFunctor.values().stream().flatMapToDouble(DoubleStream::of))
        .toArray();
  }

  /** Adds the {@link #counts} of another part of the log. */
  public void add(double[] counts) {
    DoubleBuffer next = DoubleBuffer.wrap(counts);
    events += (long) next.get();
    steps += (long) next.get();
    possibleSum += next.get();
    mostPossible = Math.max(mostPossible, (long) next.get());
    gaps += (long) next.get();
    logGapSum += next.get();
    for (double[] sums : byFunctor.values()) {
      sums[0] += next.get();
      sums[1] += next.get();
    }
  }

  /** Returns the scored events and group choices. */
  public long events() {
    return events;
  }

  /** Returns the mean number of possible events just before a step. */
  public double meanPossible() {
    return steps == 0 ? 0 : possibleSum / steps;
  }

  public long mostPossible() {
    return mostPossible;
  }

  /**
   * Returns a start that suits the data. The time unit is the geometric mean of the gaps between
   * steps, which a few long silences do not sway. Each functor's score gives its mean rate.
   */
  public Start start(long seed) {
    double unit = discrete || gaps == 0 ? 1 : Math.exp(logGapSum / gaps);
    Map<String, Double> scores = new TreeMap<>();
    byFunctor.forEach(
        (functor, counts) -> {
          if (counts[1] > 0) {
            double rate = (counts[0] + 0.5) / counts[1] * unit;
            // The inverse of softplus, in a form that does not overflow.
            scores.put(functor, discrete ? Math.log(rate) : rate + Math.log(-Math.expm1(-rate)));
          }
        });
    return new Start(seed, unit, scores);
  }

  @Override
  public void event(int label, int relation, int slot) {
    events++;
    byRelation[relation][0]++;
  }

  @Override
  public void choice(int label, int scoreSlot, int normaliserSlot) {
    events++;
  }

  @Override
  public void normaliser(int label, int slot) {
    // A step of discrete time is counted by its event.
  }

  private void replay(
      Sequence sequence, Reading reading, World world, Recorder recorder, Stepper stepper) {
    Timeline timeline = new Timeline(sequence, reading, discrete);
    while (timeline.hasNext()) {
      double from = timeline.scoredFrom();
      timeline.next();
      expose(world, timeline.time() - from);
      if (timeline.row() >= 0 && timeline.isScored()) {
        steps++;
        possibleSum += (double) world.possibleEvents();
        mostPossible = Math.max(mostPossible, world.possibleEvents());
      }
      Outputs outputs = timeline.isScored() ? this : null;
      stepper.take(
          world, timeline.time(), timeline.step(), timeline.ticks(), timeline.row(), outputs);
      if (recorder.graph().words() > GRAPH_WORDS) {
        world.cells().leaveGraph();
        recorder.clear();
      }
    }
    expose(world, discrete ? 0 : sequence.end() - timeline.scoredFrom());
  }

  private void expose(World world, double length) {
    if (length > 0) {
      gaps++;
      logGapSum += Math.log(length);
      for (int relation : world.program().events()) {
        byRelation[relation][1] += length * (double) world.count(relation);
      }
    }
  }
}
