package dev.ndtt.compiler.ast;

/** What joins a rule's head to its body. */
public enum Connector {
  /** A deductive rule, or a fact. */
  DEDUCE(":-"),
  /** A deductive rule with highways. */
  HIGHWAY(":="),
  /** An update rule that launches its head. */
  LAUNCH("<-"),
  /** An update rule that docks its head. */
  DOCK("<-"),
  /** A rule whose head is a group. */
  GROUP("<<-"),
  /** A rule whose head is a member of a group. */
  MEMBER("<--");

  private final String symbol;

  Connector(String symbol) {
    this.symbol = symbol;
  }

  /** Returns how it is written. */
  public String symbol() {
    return symbol;
  }

  /** Tells whether the body is all conditions. Any other body starts with a trigger. */
  public boolean isDeductive() {
    return this == DEDUCE || this == HIGHWAY;
  }

  /** Tells whether such a rule can make its head a fact. */
  public boolean makesFacts() {
    return isDeductive() || this == LAUNCH;
  }
}
