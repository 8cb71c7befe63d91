package dev.ndtt.compiler.plan;

import java.util.List;

/**
 * What the joins ask of a relation's table.
 *
 * @param read whether any join searches it, or is woken by it
 * @param derived whether any join counts proofs into it
 * @param indexes the columns, ascending, of each hash index beside the one on whole atoms
 */
public record TablePlan(boolean read, boolean derived, List<List<Integer>> indexes) {}
