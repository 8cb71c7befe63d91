package dev.ndtt.internal.cuda.plan;

import dev.ndtt.internal.collect.IntList;

/** Jobs of one routine. Each has some items, which are dealt out to blocks, one to a thread. */
final class Jobs {
  private final Plan plan;
  private final int routine;
  private final int parameter;
  private final IntList words = new IntList();
  private int count;
  private int items;
  private int start = -1;

  Jobs(Plan plan, int routine, int parameter) {
    this.plan = plan;
    this.routine = routine;
    this.parameter = parameter;
  }

  /** Adds a job, given its fields after {@code firstItem}. */
  void add(int itemCount, int... fields) {
    words.add(items);
    words.addAll(fields, 0, fields.length);
    items = Math.addExact(items, itemCount);
    count++;
  }

  /** Returns where a job lies in the plan. No job can be added after this. */
  int place(int job) {
    if (start < 0) {
      start = plan.append(words.array(), words.size());
    }
    return start + job * fields();
  }

  /** Gives a launch a task for each block's worth of items. */
  void dealTo(Launch launch) {
    int job = 0;
    for (int first = 0, end; first < items; first = end) {
      end = first + Math.min(Plan.THREADS, items - first);
      job = jobOf(first, job);
      launch.add(routine, parameter, place(job), jobOf(end - 1, job) - job + 1, first, end);
    }
  }

  private int jobOf(int item, int from) {
    int fields = fields();
    int job = from;
    while (job + 1 < count && words.get((job + 1) * fields) <= item) {
      job++;
    }
    return job;
  }

  private int fields() {
    return words.size() / count;
  }
}
