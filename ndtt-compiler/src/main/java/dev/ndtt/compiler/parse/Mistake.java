package dev.ndtt.compiler.parse;

import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.compiler.diagnostic.Span;

/** An error that ends the reading of one clause. */
final class Mistake extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient Span span;
  private final String problem;
  private final String hint;

  Mistake(Span span, String problem, String hint) {
    super(problem, null, false, false);
    this.span = span;
    this.problem = problem;
    this.hint = hint;
  }

  void report(Diagnostics diagnostics) {
    diagnostics.error(span, problem).hint(hint);
  }
}
