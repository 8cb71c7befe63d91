package dev.ndtt.internal.schema;

/** One position of a rule's body. */
public sealed interface Condition {
  /** An atom that must be a fact, or the trigger. */
  record Holds(Pattern atom) implements Condition {}

  /** An atom that no fact may match. */
  record Lacks(Pattern atom) implements Condition {}

  /** {@code left = right}, or {@code left != right}. */
  record Test(Term left, Term right, boolean equal) implements Condition {}
}
