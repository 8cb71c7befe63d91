package dev.ndtt.compiler.plan;

import dev.ndtt.internal.schema.Schema;

/** The passes from checked rules to a plan. */
public final class Planner {
  private Planner() {}

  /** Plans a program that has passed all checks. Its relations may stand in any order. */
  public static Plan plan(Schema checked) {
    Schema factored = Products.factor(checked);
    Schema projected = Projections.add(factored);
    Schema stratified = Strata.arrange(projected);
    return Wakings.plan(stratified);
  }
}
