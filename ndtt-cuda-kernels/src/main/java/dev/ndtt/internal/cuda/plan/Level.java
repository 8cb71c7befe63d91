package dev.ndtt.internal.cuda.plan;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Work that can all run at once: a launch each way, and the gathers that follow them. */
final class Level {
  private final Plan plan;
  private final boolean differentiates;
  final Launch forward = new Launch();
  final Launch backward = new Launch();

  /** The edges that the forward launch writes: parts of totals. */
  final Gather outputs;

  /** The edges that the backward launch writes. */
  final Gather adjoints;

  Level(Plan plan, boolean differentiates) {
    this.plan = plan;
    this.differentiates = differentiates;
    outputs = new Gather(plan);
    adjoints = new Gather(plan);
  }

  /** Tells whether the run has a backward pass. If not, nothing is planned for one. */
  boolean differentiates() {
    return differentiates;
  }

  /** Runs the same jobs forward and backward. */
  void bothWays(Jobs jobs) {
    jobs.dealTo(forward);
    if (differentiates) {
      jobs.dealTo(backward);
    }
  }

  /**
   * Adds the forward steps to the plan, pushes the backward ones, and starts afresh.
   *
   * @param inHead whether this is in a head, where one value may have very many readers. In the
   *     trunk, a further launch at each step of time would cost more than it saved.
   */
  void finish(boolean inHead, Deque<List<Plan.Step>> tape) {
    forward.finish(plan, Plan.Action.FORWARD, plan.steps);
    outputs.finish(Plan.Action.GATHER_OUTPUTS, inHead, plan.steps);
    List<Plan.Step> steps = new ArrayList<>();
    backward.finish(plan, Plan.Action.BACKWARD, steps);
    adjoints.finish(Plan.Action.GATHER_ADJOINTS, inHead, steps);
    tape.push(steps);
  }
}
