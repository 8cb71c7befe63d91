package dev.ndtt.spi;

/**
 * The joins of a program's rules over one set of tables.
 *
 * <p>Facts appear and vanish one at a time, and each change is passed on as a change in the number
 * of instantiations that prove a head. A condition <em>wakes</em> its rule if its relation is
 * changing, or is in the stratum of the head. A fact that fills several conditions of the same sign
 * in one instantiation is counted at the first of them only.
 */
public interface Joins {
  /** Counts the instantiations of those rules for a relation that no positive condition wakes. */
  void seed(int relation);

  /**
   * Adds {@code change} to the heads of all instantiations that have a row as a positive condition.
   * The row holds during the call.
   */
  void wakePositive(int relation, int row, int change);

  /**
   * Adds {@code change} to the heads of all instantiations that have a row as a negated condition.
   * The row does not hold during the call.
   */
  void wakeNegated(int relation, int row, int change);

  /**
   * Lists, rule by rule, the instantiations that prove an atom, for the deductive rules that have a
   * body and rows. {@code arguments} may be longer than the arity.
   */
  void prove(int relation, int[] arguments, Instantiations out);

  /**
   * Lists, rule by rule, the instantiations of all rules that a token triggers. {@code arguments}
   * may be longer than the arity.
   */
  void fire(int relation, int[] arguments, Instantiations out);
}
