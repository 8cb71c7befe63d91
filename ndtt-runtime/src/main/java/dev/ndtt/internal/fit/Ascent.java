package dev.ndtt.internal.fit;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.backend.Gradient;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.score.Crew;
import dev.ndtt.internal.weights.Uses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Climbs the likelihood, an epoch at a time. */
public final class Ascent {
  private static final int MOST_SKIPPED_IN_A_ROW = 20;

  private final Course course;
  private final StepRule stepRule;
  private final Crew crew;
  private final Minibatches minibatches;
  private final List<Lane> lanes = new ArrayList<>();
  private final List<Lane> running = new ArrayList<>();
  private final List<Lane> recording = new ArrayList<>();
  private final List<Gradient> gradients = new ArrayList<>();
  private int skipped;
  private long events;
  private double logLikelihood;

  /** Makes an ascent that steps as the course's plan says. */
  public Ascent(Course course, Device device, Crew crew) {
    this(
        course,
        device,
        crew,
        (gradients, epoch, done, expected) ->
            device.step(gradients, course.plan().step(epoch, done, expected)));
  }

  public Ascent(Course course, Device device, Crew crew, StepRule stepRule) {
    this.course = course;
    this.stepRule = stepRule;
    this.crew = crew;
    minibatches =
        new Minibatches(
            course.sequences(), course.plan().batch(), device.wantsWholeBatches(), course.seed());
    AtomicLong graphBudget = new AtomicLong(Runtime.getRuntime().maxMemory() / 4);
    for (int lane = 0; lane < minibatches.lanes(); lane++) {
      lanes.add(new Lane(course, device.newGradient(), graphBudget));
    }
  }

  /**
   * Runs an epoch, counted from 0, from a position to its end, which it returns.
   *
   * @param onStep is told of each position after that one; its cells are good only during the call
   */
  public Position run(int epoch, Position from, Consumer<Position> onStep) {
    events = from.events();
    logLikelihood = from.logLikelihood();
    List<List<Shard>> order = minibatches.of(epoch);
    for (int minibatch = from.minibatch(); minibatch < order.size(); minibatch++) {
      int done = minibatch == from.minibatch() ? from.window() : 0;
      for (int i = 0; i < lanes.size(); i++) {
        lanes.get(i).begin(order.get(minibatch).get(i), epoch);
        if (done > 0) {
          lanes.get(i).cells = from.cells().get(i);
        }
      }
      running.clear();
      runAndRecord();
      for (int window = 0; advance(); window++) {
        if (window < done) {
          // Recording again brings the facts up to date; the cells' values were saved.
          running.clear();
          runAndRecord();
        } else {
          runAndRecord();
          step(epoch);
          List<float[]> cells = lanes.stream().map(lane -> lane.cells).toList();
          onStep.accept(new Position(minibatch, window + 1, events, logLikelihood, cells));
        }
      }
    }
    return new Position(minibatches.count(), 0, events, logLikelihood, List.of());
  }

  private boolean advance() {
    running.clear();
    for (Lane lane : lanes) {
      if (lane.advance()) {
        running.add(lane);
      }
    }
    return !running.isEmpty();
  }

  private void runAndRecord() {
    recording.clear();
    for (Lane lane : lanes) {
      if (lane.mustRecord()) {
        recording.add(lane);
      }
    }
    crew.run(
        running.size() + recording.size(),
        (worker, task) -> {
          if (task < running.size()) {
            running.get(task).run(worker);
          } else {
            recording.get(task - running.size()).recordNext(worker);
          }
        });
  }

  private void step(int epoch) {
    long before = events;
    double integral = 0;
    gradients.clear();
    for (Lane lane : running) {
      if (lane.isScored()) {
        gradients.add(lane.gradient);
        events += lane.tally().events();
        integral += lane.tally().integral();
        logLikelihood += lane.tally().logLikelihood();
      }
    }
    if (gradients.isEmpty()) {
      return;
    }
    double expected = course.engine().program().schema().discrete() ? 0 : integral;
    if (Double.isFinite(stepRule.step(gradients, epoch, before, expected))) {
      skipped = 0;
    } else if (++skipped < MOST_SKIPPED_IN_A_ROW) {
      course
          .engine()
          .warnOnce("gradient", "warning: " + describeOverflow() + "; such steps are skipped");
    } else {
      throw new NdttException(describeOverflow() + ", step after step; try a smaller --lr");
    }
  }

  /** Names the tensor with the largest gradient, and its rule. NaN counts as the largest. */
  private String describeOverflow() {
    String name = "";
    float largest = -1;
    for (Gradient gradient : gradients) {
      for (Map.Entry<Tensor, float[]> entry : gradient.read().entrySet()) {
        for (float value : entry.getValue()) {
          if (Float.compare(Math.abs(value), largest) > 0) {
            largest = Math.abs(value);
            name = entry.getKey().name();
          }
        }
      }
    }
    Rule rule =
        course.engine().weights().uses().of(Atom.parse(name)).map(Uses.Use::rule).orElse(null);
    return course.engine().program().schema().sourceName()
        + (rule == null ? "" : ":" + rule.line())
        + ": the gradient of "
        + name
        + " is too large for single precision";
  }
}
