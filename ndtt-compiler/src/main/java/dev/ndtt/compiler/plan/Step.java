package dev.ndtt.compiler.plan;

import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Term;
import java.util.List;

/** One level of a join. */
public sealed interface Step {
  /**
   * A column that is read from a row.
   *
   * @param binds whether it gives a variable its value; else it must equal the term
   */
  record Column(int index, Term term, boolean binds) {}

  /**
   * Finds the facts that match an atom.
   *
   * @param position the condition's index in the body; the body's size for the head of a dock
   * @param key the columns whose values are known, ascending
   * @param rest the other columns, less those that nothing uses
   * @param skipsWaker whether the waking row is left out, as it is counted at this position
   */
  record Search(
      int position, Pattern atom, List<Integer> key, List<Column> rest, boolean skipsWaker)
      implements Step {

    /** Tells whether the whole atom is known, so that at most one fact matches. */
    public boolean isLookup() {
      return key.size() == atom.arguments().size();
    }

    /** Tells whether it needs an index of its own. */
    public boolean isIndexed() {
      return !isLookup() && !key.isEmpty();
    }
  }

  /**
   * Requires that a known atom is no fact.
   *
   * @param skipsWaker whether it must not be the waking row either
   */
  record Absent(int position, Pattern atom, boolean skipsWaker) implements Step {}

  /** Tests two known terms. */
  record Compare(Term left, Term right, boolean equal) implements Step {}

  /** Binds a variable by an equality, so that later searches can use it as a key. */
  record Assign(Term.Variable variable, Term value) implements Step {}
}
