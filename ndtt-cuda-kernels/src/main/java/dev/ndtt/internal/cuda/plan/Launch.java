package dev.ndtt.internal.cuda.plan;

import dev.ndtt.internal.collect.IntList;
import java.util.List;

/** The tasks of one launch, one for each block. */
final class Launch {
  private static final int TASK_FIELDS = 6;

  private final IntList tasks = new IntList();

  /** Adds a {@code Task}; a {@code RowTask} has its tile and its edge in the last two fields. */
  void add(int routine, int parameter, int jobs, int jobCount, int firstItem, int endItem) {
    tasks.add(routine);
    tasks.add(parameter);
    tasks.add(jobs);
    tasks.add(jobCount);
    tasks.add(firstItem);
    tasks.add(endItem);
  }

  /** Moves the tasks into the plan and, if there are any, adds their step to a list. */
  void finish(Plan plan, Plan.Action action, List<Plan.Step> steps) {
    if (!tasks.isEmpty()) {
      int start = plan.append(tasks.array(), tasks.size());
      steps.add(new Plan.Step(action, start, tasks.size() / TASK_FIELDS));
      tasks.clear();
    }
  }
}
