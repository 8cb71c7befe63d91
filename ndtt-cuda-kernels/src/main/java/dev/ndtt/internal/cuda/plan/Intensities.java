package dev.ndtt.internal.cuda.plan;

import dev.ndtt.internal.collect.IntList;
import java.util.ArrayList;
import java.util.List;

/** Plans the batches of one head that turn scores into outputs: see intensity.cuh, choose.cuh. */
final class Intensities {
  /** The most Sums that one warp adds up. */
  private static final int TOTAL_PART = 1024;

  private static final int NO_EDGE = -1;

  private final Plan plan;
  private final Routines routines;
  private final Views views;
  private final Level factorLevel;
  private final Level level;

  /** The scores of factors are kept after all other values. */
  private int factorsEnd;

  private record Factor(int start, int count) {}

  Intensities(Plan plan, Routines routines, Views views, Level factorLevel, Level level) {
    this.plan = plan;
    this.routines = routines;
    this.views = views;
    this.factorLevel = factorLevel;
    this.level = level;
    factorsEnd = views.end();
  }

  void toSlots(Records records, String routine, int tau) {
    Jobs jobs = new Jobs(plan, routines.number(routine), tau);
    while (records.hasNext()) {
      int slot = records.next();
      int firstPoint = records.next();
      int points = records.next();
      for (int left = records.next(); left > 0; left--, slot += points) {
        int sum = records.position();
        jobs.add(points, sum, records.sum(level, 1, 1, points, tau), slot, 0, firstPoint, points);
      }
    }
    level.bothWays(jobs);
  }

  void total(Records records, int tau) {
    record Part(int firstSum, int count, int scale, int points, int edge) {}
    List<Part> parts = new ArrayList<>();
    Jobs sums = new Jobs(plan, routines.number("total"), tau);
    for (int sumCount = 0; records.hasNext(); ) {
      int scale = records.next();
      int firstPoint = records.next();
      int points = records.next();
      int count = records.next();
      for (int from = 0; from < count; from += TOTAL_PART) {
        int edge = level.outputs.reserve(points);
        level.outputs.toFloats(firstPoint, points, edge, 1);
        parts.add(
            new Part(sumCount + from, Math.min(TOTAL_PART, count - from), scale, points, edge));
      }
      for (int left = count; left > 0; left--, sumCount++) {
        int sum = records.position();
        sums.add(points, sum, records.sum(level, 1, 1, points, tau), 0, scale, firstPoint, points);
      }
    }
    Jobs totals = new Jobs(plan, routines.number("total"), tau);
    for (Part part : parts) {
      totals.add(
          part.points * Plan.WARP, sums.place(part.firstSum), part.count, part.scale, part.edge);
    }
    totals.dealTo(level.forward);
    if (level.differentiates()) {
      sums.dealTo(level.backward);
    }
  }

  void productTotal(Records records, int tau) {
    Jobs scores = new Jobs(plan, routines.number("factor"), 0);
    Jobs forward = new Jobs(plan, routines.number("product"), tau);
    Jobs backward = new Jobs(plan, routines.number("product"), tau);
    while (records.hasNext()) {
      int firstPoint = records.next();
      int points = records.next();
      Factor left = factor(records, scores, firstPoint, points);
      Factor right = factor(records, scores, firstPoint, points);
      // The warps run along the longer factor, which leaves the fewest parts to gather.
      Factor few = left.count <= right.count ? left : right;
      Factor many = left.count <= right.count ? right : left;
      int edge = level.outputs.reserve(few.count * points);
      level.outputs.toFloats(firstPoint, points, edge, few.count);
      addProduct(forward, few, many, firstPoint, points, edge);
      if (level.differentiates()) {
        int tauEdge = tau == 0 ? NO_EDGE : level.adjoints.reserve(0);
        views.scalarEdges(level.adjoints, tau, few.count * points);
        addProduct(backward, few, many, firstPoint, points, tauEdge);
        addProduct(backward, many, few, firstPoint, points, NO_EDGE);
      }
    }
    factorLevel.bothWays(scores);
    forward.dealTo(level.forward);
    backward.dealTo(level.backward);
  }

  private static void addProduct(
      Jobs jobs, Factor own, Factor other, int firstPoint, int points, int edge) {
    int items = Math.multiplyExact(own.count * points, Plan.WARP);
    jobs.add(items, own.start, own.count, other.start, other.count, firstPoint, points, edge);
  }

  void choose(Records records) {
    Jobs scores = new Jobs(plan, routines.number("factor"), 0);
    Jobs choices = new Jobs(plan, routines.number("choose"), 0);
    IntList list = plan.words;
    while (records.hasNext()) {
      choices.add(Plan.WARP, records.next(), list.size());
      int firstPoint = records.next();
      list.add(records.peek());
      for (int parts = records.next(); parts > 0; parts--) {
        list.add(records.peek());
        for (int factors = records.next(); factors > 0; factors--) {
          Factor factor = factor(records, scores, firstPoint, 1);
          list.add(factor.start);
          list.add(factor.count);
        }
      }
    }
    factorLevel.bothWays(scores);
    level.bothWays(choices);
  }

  private Factor factor(Records records, Jobs scores, int firstPoint, int points) {
    Factor factor = new Factor(factorsEnd, records.next());
    factorsEnd = Math.addExact(factorsEnd, Math.multiplyExact(factor.count, points));
    plan.values = Math.max(plan.values, factorsEnd);
    for (int index = 0; index < factor.count; index++) {
      int sum = records.position();
      int edge = records.sum(factorLevel, 1, 1, points, 0);
      scores.add(points, sum, edge, factor.start + index, factor.count, firstPoint, points);
    }
    return factor;
  }
}
