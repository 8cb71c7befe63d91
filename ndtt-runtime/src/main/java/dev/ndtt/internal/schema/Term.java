package dev.ndtt.internal.schema;

/** An argument in a rule. */
public sealed interface Term {
  /** A constant, by its text without quotes. */
  record Constant(String text) implements Term {}

  /** A variable, by its index in {@link Rule#variables()}. */
  record Variable(int index) implements Term {}

  /** The {@code _} of a negated condition. */
  record Any() implements Term {}

  /** The {@code *} in the head of a launching rule. */
  record NewEntity() implements Term {}
}
