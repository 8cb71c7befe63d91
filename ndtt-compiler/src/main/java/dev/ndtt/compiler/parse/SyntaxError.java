package dev.ndtt.compiler.parse;

import static dev.ndtt.compiler.parse.NdttLexer.CLOSE;
import static dev.ndtt.compiler.parse.NdttLexer.COLON;
import static dev.ndtt.compiler.parse.NdttLexer.COLONS;
import static dev.ndtt.compiler.parse.NdttLexer.COMMA;
import static dev.ndtt.compiler.parse.NdttLexer.EQUAL;
import static dev.ndtt.compiler.parse.NdttLexer.FOREIGN_OPERATOR;
import static dev.ndtt.compiler.parse.NdttLexer.GROUP;
import static dev.ndtt.compiler.parse.NdttLexer.HIGHWAY;
import static dev.ndtt.compiler.parse.NdttLexer.IF;
import static dev.ndtt.compiler.parse.NdttLexer.INTEGER;
import static dev.ndtt.compiler.parse.NdttLexer.MEMBER;
import static dev.ndtt.compiler.parse.NdttLexer.NAME;
import static dev.ndtt.compiler.parse.NdttLexer.NEEDS_QUOTES;
import static dev.ndtt.compiler.parse.NdttLexer.NOT;
import static dev.ndtt.compiler.parse.NdttLexer.OPEN;
import static dev.ndtt.compiler.parse.NdttLexer.QUOTED;
import static dev.ndtt.compiler.parse.NdttLexer.SLASH;
import static dev.ndtt.compiler.parse.NdttLexer.STAR;
import static dev.ndtt.compiler.parse.NdttLexer.UNEQUAL;
import static dev.ndtt.compiler.parse.NdttLexer.UNKNOWN;
import static dev.ndtt.compiler.parse.NdttLexer.UPDATE;
import static dev.ndtt.compiler.parse.NdttLexer.VARIABLE;

import dev.ndtt.compiler.diagnostic.Span;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/**
 * Says in a user's words why the parser could not go on.
 *
 * @param run the tokens from the clause's start to the next full stop, or to the end of the file
 * @param stuck the index of the token that did not fit; the run's size at the end of the file
 */
record SyntaxError(List<Token> run, int stuck) {
  private static final Set<Integer> CONNECTORS = Set.of(IF, HIGHWAY, UPDATE, GROUP, MEMBER);
  private static final Set<Integer> TERM_ENDS =
      Set.of(NAME, INTEGER, QUOTED, VARIABLE, STAR, CLOSE);
  private static final String QUOTE_HINT =
      "a name starts with a to z, and goes on with letters, digits and _; quote any other constant";

  /** Tells whether the next clause seems to start where the parser is stuck. */
  boolean mayEndClause() {
    if (stuck == 0 || isRunawayQuote() || !Set.of(NAME, NOT, IF, Token.EOF).contains(type(stuck))) {
      return false;
    }
    if (stuck == run.size()) {
      return true;
    }
    Token next = run.get(stuck);
    boolean newLine = next.getLine() > run.get(stuck - 1).getLine();
    if (!inBody()) {
      return newLine || (type(stuck - 1) == CLOSE && type(stuck) == NAME);
    }
    boolean indented = next.getCharPositionInLine() > run.get(0).getCharPositionInLine();
    return (newLine && !indented)
        || ((type(stuck) != IF || newLine) && hasConnector(run.subList(stuck, run.size())));
  }

  /** Tells whether a quote was left open, so that it took in what follows. */
  boolean isRunawayQuote() {
    return runawayQuote().isPresent();
  }

  Mistake explain() {
    Optional<Token> quote = runawayQuote();
    if (quote.isPresent()) {
      return new Mistake(
          Spans.of(quote.get()),
          "this quote is not closed on its line",
          "close it; inside quotes, write \\' or \\\" for a quote and \\\\ for a backslash");
    }
    if (type(stuck) == UNKNOWN || type(stuck) == FOREIGN_OPERATOR) {
      return foreign(run.get(stuck).getText());
    }
    if (type(stuck) == NEEDS_QUOTES) {
      String word = run.get(stuck).getText();
      return here(word + " is neither a name nor an integer", QUOTE_HINT + ": \"" + word + "\"");
    }
    if (type(stuck - 1) == VARIABLE && type(stuck) == OPEN) {
      return new Mistake(
          Spans.of(run.get(stuck - 1)),
          "a functor must start with a small letter",
          "a word that starts with a capital or _ is a variable");
    }
    return TERM_ENDS.contains(type(stuck - 1)) ? afterTerm() : missingTerm();
  }

  private Mistake afterTerm() {
    if (openBrackets() > 0) {
      return expected(
          "a comma or )",
          TERM_ENDS.contains(type(stuck)) || type(stuck) == SLASH
              ? "separate arguments with commas, and quote a constant that has several words"
              : "a bracket is still open");
    }
    if (type(stuck) == CLOSE) {
      return here("this bracket closes nothing", "remove it, or add the opening bracket");
    }
    if (run.get(stuck - 1).getText().equals("not")) {
      return new Mistake(
          Spans.of(run.get(stuck - 1)), "not is no keyword", "negate with !, as in !hurt(P)");
    }
    if (type(0) == IF) {
      return expected("a full stop", "each declaration is a clause of its own");
    }
    if (!inBody()) {
      return expected(
          "a full stop, :- or <-", "a rule has one head, and each fact ends with a full stop");
    }
    return expected(
        "a comma or a full stop", "commas separate conditions, and a full stop ends the rule");
  }

  private Mistake missingTerm() {
    int before = type(stuck - 1);
    if (stuck == 0) {
      return expected(
          "a fact, a rule or a declaration", "a clause starts with its head, or with :-");
    }
    if (before == SLASH) {
      return expected("a number of arguments", "write it as in :- input(in_team/2).");
    }
    if (before == COLON || before == COLONS) {
      return expected("the name of a parameter", "a name is an atom, such as rate(K), or 0");
    }
    if (openBrackets() > 0) {
      return expected(
          "an argument",
          before == OPEN && type(stuck) == CLOSE
              ? "an atom with no arguments has no brackets"
              : "an argument is a constant or a variable");
    }
    if (before == EQUAL || before == UNEQUAL) {
      return expected("a constant or a variable", "a test compares two of them, as in X != Y");
    }
    if (stuck == 1) {
      return before == IF
          ? expected("a declaration", DeclarationBuilder.FORMS)
          : expected("the atom to dock", "a dock reads !has_ball(P) <- pass(P, Q).");
    }
    return expected(
        "a condition",
        before == COMMA
            ? "add the condition, or remove the comma"
            : "a condition is an atom, an atom negated with !, or a test");
  }

  private Mistake foreign(String symbol) {
    String hint =
        switch (symbol) {
          case "\\+", "~", "\u00ac" -> "negate with !, as in !hurt(P)";
          case "\\=", "\\==", "<>", "\u2260" -> "write != to test that two constants differ";
          case "==" -> "write = to test that two constants are equal";
          case ";", "|" -> "there is no 'or': write one rule for each alternative";
          case "&" -> "separate conditions with commas";
          case "->", "=>", "\u2190" -> "the head comes first, then :- or <-, then the body";
          case "<", ">", "<=", ">=", "=<", "+" ->
              "there is no arithmetic and no order: list what holds as facts, such as less(1, 2)";
          case "\u2018", "\u2019", "\u201c", "\u201d" -> "use straight quotes: ' or \"";
          case "?-", "?" -> "a program holds no queries; ndtt why explains a fact";
          default -> QUOTE_HINT;
        };
    int first = symbol.codePointAt(0);
    boolean visible =
        !Character.isISOControl(first) && Character.getType(first) != Character.FORMAT;
    String shown = visible ? symbol : String.format(Locale.ROOT, "character U+%04X", first);
    return here("unexpected " + shown, hint);
  }

  private Mistake expected(String what, String hint) {
    String found =
        switch (type(stuck)) {
          case Token.EOF -> "the end of the file";
          case NdttLexer.STOP -> "a full stop";
          case COMMA -> "a comma";
          default -> run.get(stuck).getText();
        };
    return here("expected " + what + ", but found " + found, hint);
  }

  private Mistake here(String problem, String hint) {
    Span span = stuck < run.size() ? Spans.of(run.get(stuck)) : Spans.after(run.get(stuck - 1));
    return new Mistake(span, problem, hint);
  }

  private Optional<Token> runawayQuote() {
    return run.subList(0, Math.min(stuck + 1, run.size())).stream()
        .filter(
            token ->
                token.getType() == QUOTED
                    ? token.getText().contains("\n")
                    : token.getText().equals("'") || token.getText().equals("\""))
        .findFirst();
  }

  private boolean inBody() {
    return stuck > 1 && hasConnector(run.subList(1, stuck));
  }

  private static boolean hasConnector(List<Token> tokens) {
    return tokens.stream().anyMatch(token -> CONNECTORS.contains(token.getType()));
  }

  private int openBrackets() {
    int depth = 0;
    for (int i = 0; i < stuck; i++) {
      depth += (type(i) == OPEN ? 1 : 0) - (type(i) == CLOSE ? 1 : 0);
    }
    return depth;
  }

  private int type(int index) {
    return index >= 0 && index < run.size() ? run.get(index).getType() : Token.EOF;
  }
}
