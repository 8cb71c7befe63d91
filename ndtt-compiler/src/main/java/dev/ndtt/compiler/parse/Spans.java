package dev.ndtt.compiler.parse;

import dev.ndtt.compiler.diagnostic.Span;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** The places of tokens and phrases. */
final class Spans {
  private Spans() {}

  static Span of(Token token) {
    return between(token, token);
  }

  static Span of(ParserRuleContext phrase) {
    return between(phrase.getStart(), phrase.getStop());
  }

  static Span between(Token first, Token last) {
    int length = last.getStopIndex() - first.getStartIndex() + 1;
    return new Span(first.getLine(), first.getCharPositionInLine() + 1, length);
  }

  /** Returns the place just after a token, where something is missing. */
  static Span after(Token token) {
    Span span = of(token);
    return new Span(span.line(), span.column() + span.length(), 1);
  }
}
