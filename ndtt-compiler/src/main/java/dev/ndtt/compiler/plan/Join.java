package dev.ndtt.compiler.plan;

import dev.ndtt.internal.schema.Pattern;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * One way to find a rule's instantiations.
 *
 * @param rule the rule's index in the schema
 * @param entry what starts it
 * @param relation the relation that the entry is called for
 * @param position the index in the rule's body of the condition that wakes it; else -1
 * @param given what the waking row or the given atom must match, and what it binds
 * @param steps nested from the outside in
 * @param outcome what becomes of each instantiation
 */
public record Join(
    int rule,
    Entry entry,
    int relation,
    int position,
    List<Step.Column> given,
    List<Step> steps,
    Outcome outcome) {

  /** Returns the relations whose rows it searches, or is woken by. */
  public SortedSet<Integer> readRelations() {
    SortedSet<Integer> read = new TreeSet<>();
    if (entry.wakes()) {
      read.add(relation);
    }
    for (Step step : steps) {
      if (step instanceof Step.Search search) {
        read.add(search.atom().relation());
      } else if (step instanceof Step.Absent absent) {
        read.add(absent.atom().relation());
      }
    }
    return read;
  }

  /** The methods of {@link dev.ndtt.spi.Joins}. */
  public enum Entry {
    SEED,
    WAKE_POSITIVE,
    WAKE_NEGATED,
    PROVE,
    FIRE;

    /** Tells whether it is given a row of a table, and a change to pass on. */
    public boolean wakes() {
      return this == WAKE_POSITIVE || this == WAKE_NEGATED;
    }
  }

  /** The innermost statement of a join. */
  public sealed interface Outcome {}

  /**
   * Counts a proof of the head.
   *
   * @param recursive whether the rule has a condition in its head's stratum
   */
  public record Count(Pattern head, boolean recursive) implements Outcome {}

  /**
   * Lists the instantiation.
   *
   * @param reads the positions of the conditions whose rows follow the variables
   */
  public record Report(List<Integer> reads) implements Outcome {}
}
