package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads ground atoms from text. Data has no variables, so a bare constant is any text up to the
 * next comma or bracket.
 */
public final class AtomScanner {
  /** The deepest nesting of terms. */
  static final int MAX_DEPTH = 100;

  /** How many times longer than its source the spelling of a term may be. */
  private static final int MAX_GROWTH = 16;

  private static final String OPENING_QUOTES = "\"'“‘„";

  private final String text;
  private final boolean comments;
  private final UnaryOperator<String> share;
  private int position;
  private @Nullable BitSet quotedArguments;

  /**
   * Starts at the beginning of the text.
   *
   * @param comments whether {@code %} starts a comment, and a line break ends a bare constant
   * @param share gives the one object to keep for each constant
   */
  AtomScanner(String text, boolean comments, UnaryOperator<String> share) {
    this.text = text;
    this.comments = comments;
    this.share = share;
  }

  /** Reads a text that is one atom, with or without a full stop. */
  public static Atom parse(String text) {
    return parse(text, null);
  }

  /** Reads a text that is one atom, and notes which of its arguments stand in quotes. */
  public static Atom parse(String text, @Nullable BitSet quoted) {
    AtomScanner scanner = new AtomScanner(text, false, UnaryOperator.identity());
    scanner.quotedArguments = quoted;
    try {
      Atom atom = scanner.atom();
      scanner.take('.');
      if (!scanner.atEnd()) {
        throw scanner.expected(atom.arguments().isEmpty() ? "'(' or the end" : "the end");
      }
      return atom;
    } catch (Mistake e) {
      throw new NdttException(
          Words.quote(text) + " is not an atom such as buy(ann,tea): " + e.getMessage(), e);
    }
  }

  /** Tells whether the text, as an argument, would be read as a constant of that very text. */
  static boolean isCanonical(String text) {
    AtomScanner scanner = new AtomScanner(text, false, UnaryOperator.identity());
    try {
      return scanner.constant(1).equals(text) && scanner.position == text.length();
    } catch (Mistake e) {
      return false;
    }
  }

  int position() {
    return position;
  }

  /** Skips blanks, and tells whether nothing follows them. */
  boolean atEnd() {
    while (position < text.length()) {
      char c = text.charAt(position);
      if (comments && c == '%') {
        skipLine();
      } else if (Spelling.isBlank(c)) {
        position++;
      } else {
        return false;
      }
    }
    return true;
  }

  private void skipLine() {
    while (position < text.length() && !isLineBreak(text.charAt(position))) {
      position++;
    }
  }

  /** Skips blanks, and then the given character if it is next. */
  boolean take(char c) {
    boolean next = !atEnd() && text.charAt(position) == c;
    if (next) {
      position++;
    }
    return next;
  }

  Atom atom() throws Mistake {
    int from = atEnd() ? text.length() : position;
    while (position < text.length() && Spelling.isWordPart(text.charAt(position))) {
      position++;
    }
    String functor = Spelling.normalise(text.substring(from, position));
    if (!Spelling.isFunctor(functor)) {
      position = from;
      throw expected("a name");
    }
    return new Atom(share.apply(functor), take('(') ? arguments() : List.of());
  }

  private List<String> arguments() throws Mistake {
    List<String> arguments = new ArrayList<>(4);
    if (take(')')) {
      return arguments;
    }
    do {
      if (quotedArguments != null && atQuote()) {
        quotedArguments.set(arguments.size());
      }
      arguments.add(share.apply(Spelling.normalise(constant(1))));
    } while (anotherArgument());
    return arguments;
  }

  /** Spells a nested term in one pass: checking each part again would double the work a level. */
  private String nested(String functor, int depth) throws Mistake {
    if (depth > MAX_DEPTH) {
      throw new Mistake("terms are nested more than " + MAX_DEPTH + " deep");
    }
    StringJoiner term = new StringJoiner(",", functor + "(", ")");
    do {
      boolean quoted = atQuote();
      String part = Spelling.normalise(constant(depth));
      int open = quoted ? -1 : part.indexOf('(');
      boolean spelt = open > 0 && Spelling.isName(part.substring(0, open));
      term.add(spelt ? part : Spelling.constant(part));
      // A part whose functor is no name is quoted, and each level of that doubles its escapes.
      if (term.length() > MAX_GROWTH * (long) text.length()) {
        throw new Mistake("terms are nested too deep; put the whole constant in quotes");
      }
    } while (anotherArgument());
    return term.toString();
  }

  private boolean anotherArgument() throws Mistake {
    if (take(',')) {
      return true;
    }
    if (!take(')')) {
      throw expected("',' or ')'");
    }
    return false;
  }

  private boolean atQuote() {
    return !atEnd() && OPENING_QUOTES.indexOf(text.charAt(position)) >= 0;
  }

  private String constant(int depth) throws Mistake {
    if (atQuote()) {
      return quoted();
    }
    int from = position;
    while (position < text.length() && !endsBareConstant(text.charAt(position))) {
      position++;
    }
    String word = Spelling.trim(text.substring(from, position));
    if (word.isEmpty()) {
      throw expected("a constant");
    }
    if (!take('(')) {
      return word;
    }
    if (!Spelling.isFunctor(word)) {
      throw new Mistake("a constant with brackets in it needs quotes: " + Words.quote(word + "("));
    }
    return nested(word, depth + 1);
  }

  private boolean endsBareConstant(char c) {
    return c == ','
        || c == ')'
        || c == '('
        || c == '"'
        || (comments && (c == '%' || isLineBreak(c)));
  }

  private static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  private String quoted() throws Mistake {
    int from = position;
    char closing = closingQuote(text.charAt(position++));
    StringBuilder constant = new StringBuilder();
    while (position < text.length()) {
      char c = text.charAt(position++);
      if (c == closing) {
        return constant.toString();
      }
      boolean escape =
          c == '\\' && position < text.length() && "\"'\\".indexOf(text.charAt(position)) >= 0;
      constant.append(escape ? text.charAt(position++) : c);
    }
    position = from;
    throw new Mistake("a quote is never closed");
  }

  /** Word processors curl quotes as people type them. */
  private static char closingQuote(char opening) {
    return switch (opening) {
      case '“' -> '”';
      case '‘' -> '’';
      case '„' -> '“';
      default -> opening;
    };
  }

  Mistake expected(String what) {
    String found =
        atEnd() ? "the end" : Words.quote(Character.toString(text.codePointAt(position)));
    return new Mistake("expected " + what + " but found " + found);
  }

  /** Text that is no atom; the scanner stands at the fault, and the caller names the place. */
  static final class Mistake extends Exception {
    private static final long serialVersionUID = 1L;

    Mistake(String message) {
      super(message, null, false, false);
    }
  }
}
