package dev.ndtt.compiler.parse;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Limits;
import dev.ndtt.compiler.ast.Term;
import dev.ndtt.compiler.parse.NdttParser.TermContext;
import dev.ndtt.internal.read.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;

/** Builds the terms and atoms of one clause. */
final class Terms {
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\'\"])");

  private int anonymous;

  /** Returns a token's text; that of a quoted constant without quotes and escapes. */
  static String text(Token token) {
    String text = token.getText();
    if (token.getType() != NdttLexer.QUOTED) {
      return text;
    }
    String unescaped = ESCAPE.matcher(text.substring(1, text.length() - 1)).replaceAll("$1");
    return Spelling.normalise(unescaped);
  }

  /** Returns the functor of what must be an atom. */
  static String functor(TermContext atom) throws Mistake {
    String text = text(atom.symbol);
    if (!Spelling.isName(text)) {
      throw new Mistake(
          Spans.of(atom.symbol),
          "expected a name, but found " + atom.symbol.getText(),
          atom.symbol.getType() == NdttLexer.VARIABLE
              ? "a word that starts with a capital or _ is a variable"
              : "a name starts with a to z, and goes on with letters, digits and _");
    }
    return text;
  }

  /** Builds a condition, or a head in which {@code *} is a constant. */
  Atom atom(TermContext atom) throws Mistake {
    return build(atom, false);
  }

  /** Builds the head of a launching rule, in which {@code *} is a new entity. */
  Atom launched(TermContext atom) throws Mistake {
    return build(atom, true);
  }

  /** Builds the name of a parameter. */
  Atom name(TermContext name) throws Mistake {
    boolean zero = name.getChildCount() == 1 && text(name.symbol).equals(Atom.ZERO);
    return zero ? Atom.zero(Spans.of(name)) : atom(name);
  }

  /** Builds an argument, or a side of a test. */
  Term term(TermContext term) throws Mistake {
    return argument(term, false);
  }

  private Atom build(TermContext atom, boolean launched) throws Mistake {
    refuseArity(atom);
    List<Term> arguments = new ArrayList<>();
    for (TermContext argument : atom.term()) {
      arguments.add(argument(argument, launched));
    }
    String functor = functor(atom);
    if (arguments.size() > Limits.ARITY) {
      throw new Mistake(
          Spans.of(atom.symbol),
          functor + " has " + arguments.size() + " arguments, and the limit is " + Limits.ARITY,
          "split it into several relations that share a key");
    }
    return new Atom(functor, List.copyOf(arguments), Spans.of(atom));
  }

  private Term argument(TermContext term, boolean launched) throws Mistake {
    int type = term.symbol.getType();
    if (type == NdttLexer.VARIABLE) {
      String name = term.symbol.getText();
      return name.equals("_")
          ? Term.Variable.anonymous(anonymous++, Spans.of(term))
          : new Term.Variable(name, Spans.of(term));
    }
    if (type == NdttLexer.STAR && launched) {
      return new Term.NewEntity(Spans.of(term));
    }
    return new Term.Constant(ground(term, term, launched), Spans.of(term));
  }

  /** Returns the text of a part of the argument {@code whole}, spelt without spaces. */
  private static String ground(TermContext part, TermContext whole, boolean launched)
      throws Mistake {
    refuseArity(part);
    int type = part.symbol.getType();
    if (type == NdttLexer.VARIABLE || (type == NdttLexer.STAR && launched)) {
      throw new Mistake(
          Spans.of(whole),
          "a nested term must be ground, but this one holds " + part.symbol.getText(),
          "to make a new entity, put * in the head of a <- rule, as in"
              + " child(X, *) <- birth(X); otherwise give each part an argument of its own");
    }
    if (part.OPEN() == null) {
      return text(part.symbol);
    }
    StringJoiner spelt = new StringJoiner(",", functor(part) + "(", ")");
    for (TermContext argument : part.term()) {
      spelt.add(Spelling.constant(ground(argument, whole, launched)));
    }
    return spelt.toString();
  }

  private static void refuseArity(TermContext term) throws Mistake {
    if (term.arity != null) {
      throw new Mistake(
          Spans.of(term),
          "NAME/ARITY belongs only in a declaration of input",
          "write :- input(in_team/2). to declare one; quote a constant that holds a slash");
    }
  }
}
