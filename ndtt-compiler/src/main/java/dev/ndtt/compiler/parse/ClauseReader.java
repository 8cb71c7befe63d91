package dev.ndtt.compiler.parse;

import dev.ndtt.compiler.ast.Limits;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.parse.NdttParser.ClauseContext;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Parses a file one clause at a time, and finds the next clause after a syntax error. */
final class ClauseReader {
  private final Diagnostics diagnostics;
  private final List<Token> tokens = new ArrayList<>();
  private final List<ClauseContext> clauses = new ArrayList<>();
  private final NdttParser parser = new NdttParser(null);
  private boolean lostClause;

  ClauseReader(SourceFile source, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    for (Token token : new NdttLexer(CharStreams.fromString(source.text())).getAllTokens()) {
      if (token.getType() == NdttLexer.FOREIGN_COMMENT) {
        diagnostics
            .error(Spans.of(token), "this is not how a comment is written")
            .hint("a comment starts with % and runs to the end of the line");
      } else {
        tokens.add(token);
      }
    }
  }

  /** Returns the clauses that parse, and those that only lack their full stop. */
  List<ClauseContext> readAll() {
    int start = 0;
    while (start < tokens.size()) {
      int end = afterFullStop(start);
      if (nestsTooDeep(tokens.subList(start, end))) {
        lostClause = true;
        start = end;
      }
      while (start < end) {
        start += read(tokens.subList(start, end));
      }
    }
    return clauses;
  }

  /** Tells whether a clause had to be left out. */
  boolean lostClause() {
    return lostClause;
  }

  static Mistake missingFullStop(Token last) {
    return new Mistake(
        Spans.after(last),
        "missing full stop at the end of this clause",
        "every fact, rule and declaration ends with a full stop");
  }

  private int afterFullStop(int start) {
    int end = start;
    while (end < tokens.size() - 1 && tokens.get(end).getType() != NdttLexer.STOP) {
      end++;
    }
    return end + 1;
  }

  /** Reads the first clause of the tokens up to a full stop, and returns how many it took. */
  private int read(List<Token> run) {
    if (parse(run)) {
      return run.size();
    }
    int stuck = parser.getInputStream().index();
    SyntaxError error = new SyntaxError(run, stuck);
    if (error.mayEndClause() && parse(withFullStop(run.subList(0, stuck)))) {
      missingFullStop(run.get(stuck - 1)).report(diagnostics);
      return stuck;
    }
    error.explain().report(diagnostics);
    lostClause = true;
    // After a quote that is not closed, text and program have changed places for good.
    return error.isRunawayQuote() ? tokens.size() : run.size();
  }

  private boolean parse(List<Token> run) {
    parser.setTokenStream(new CommonTokenStream(new ListTokenSource(run)));
    try {
      clauses.add(parser.clause());
      return true;
    } catch (ParseCancellationException stuck) {
      return false;
    }
  }

  private static List<Token> withFullStop(List<Token> run) {
    List<Token> mended = new ArrayList<>(run);
    mended.add(new CommonToken(NdttLexer.STOP, "."));
    return mended;
  }

  /** The parser recurses at each bracket, so their depth is checked first. */
  private boolean nestsTooDeep(List<Token> run) {
    int depth = 0;
    for (Token token : run) {
      if (token.getType() == NdttLexer.OPEN && ++depth > Limits.NESTING) {
        diagnostics
            .error(Spans.of(token), "brackets nest more than " + Limits.NESTING + " deep")
            .hint("a ground term is one constant: give it a name, or put it in quotes");
        return true;
      }
      depth -= token.getType() == NdttLexer.CLOSE && depth > 0 ? 1 : 0;
    }
    return false;
  }
}
