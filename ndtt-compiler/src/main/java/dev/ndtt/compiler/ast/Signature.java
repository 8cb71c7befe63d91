package dev.ndtt.compiler.ast;

/** What identifies a relation: a functor with an arity. */
public record Signature(String functor, int arity) {
  @Override
  public String toString() {
    return functor + "/" + arity;
  }
}
