package dev.ndtt.compiler.ast;

/** The bounds on a program. They lie well above real use, and let a runaway fail at once. */
public final class Limits {
  /** Brackets within brackets. */
  public static final int NESTING = 64;

  /** The arguments of a relation. */
  public static final int ARITY = 32;

  /** The conditions of a rule, also after highways are unfolded. */
  public static final int CONDITIONS = 100;

  /** The dimension of an embedding. */
  public static final int DIMENSION = 4096;

  /** The numbers in one tensor. */
  public static final int TENSOR_SIZE = 1 << 28;

  /** The rules that have a body, with those that highways add. Facts are not limited. */
  public static final int RULES = 20_000;

  private Limits() {}
}
