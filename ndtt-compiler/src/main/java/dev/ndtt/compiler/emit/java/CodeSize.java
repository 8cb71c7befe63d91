package dev.ndtt.compiler.emit.java;

import dev.ndtt.compiler.plan.Join;
import dev.ndtt.compiler.plan.Step;
import dev.ndtt.internal.schema.Rule;

/** Upper bounds on a join's bytecode. HotSpot never compiles a method of more than 8,000 bytes. */
final class CodeSize {
  /** Leaves room for the head of a rule, or the call that continues a split join. */
  static final int BUDGET = 6000;

  private static final int STEP = 70;
  private static final int COLUMN = 22;
  private static final int ARGUMENT = 9;

  private CodeSize() {}

  static int of(Join join, Rule rule) {
    int outcome = ARGUMENT * (rule.variables().size() + rule.reads().size());
    return ofColumns(join.given().size())
        + join.steps().stream().mapToInt(CodeSize::of).sum()
        + outcome;
  }

  static int of(Step step) {
    if (step instanceof Step.Search search) {
      return STEP + ARGUMENT * search.key().size() + ofColumns(search.rest().size());
    } else if (step instanceof Step.Absent absent) {
      return STEP + ARGUMENT * absent.atom().arguments().size();
    }
    return COLUMN;
  }

  static int ofColumns(int count) {
    return COLUMN * count;
  }
}
