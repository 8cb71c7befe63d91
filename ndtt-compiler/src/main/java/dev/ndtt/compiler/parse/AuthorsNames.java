package dev.ndtt.compiler.parse;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Term;
import dev.ndtt.compiler.parse.NdttParser.TermContext;
import java.util.ArrayList;
import java.util.List;

/**
 * The older way in which the code of the paper's authors names parameters after {@code ::}: {@code
 * mparams(NAME)} for the full matrix, {@code betaparams(NAME)} for beta, {@code allparams(NAME)}
 * for both.
 */
final class AuthorsNames {
  private static final String MATRIX = "mparams";
  private static final String BETA = "betaparams";
  private static final String BOTH = "allparams";

  private AuthorsNames() {}

  static boolean isOne(TermContext name) {
    return List.of(MATRIX, BETA, BOTH).contains(name.symbol.getText());
  }

  static Rule.Names addTo(Rule.Names names, List<TermContext> listed, Terms terms) throws Mistake {
    Atom beta = names.beta();
    Atom full = null;
    for (TermContext name : listed) {
      if (!isOne(name)) {
        throw new Mistake(
            Spans.of(listed.get(listed.size() - 1)),
            "only one name can follow ::",
            ":: comes after the last condition; to name one condition's matrix, use a single colon");
      }
      if (!name.symbol.getText().equals(BETA)) {
        full = matrix(name, terms);
      }
      if (!name.symbol.getText().equals(MATRIX)) {
        beta = flattened(BETA, name, terms);
      }
    }
    return new Rule.Names(beta, names.bias(), full);
  }

  /** Their code takes {@code :: mparams(rate(K))} and {@code :: rate(K)} for one matrix. */
  private static Atom matrix(TermContext name, Terms terms) throws Mistake {
    List<TermContext> inner = name.term();
    return inner.size() == 1 && inner.get(0).symbol.getType() == NdttLexer.NAME
        ? terms.atom(inner.get(0))
        : flattened(MATRIX, name, terms);
  }

  /** Turns {@code betaparams(rate(K))} into {@code betaparams(rate, K)}, as names cannot nest. */
  private static Atom flattened(String functor, TermContext name, Terms terms) throws Mistake {
    List<Term> arguments = new ArrayList<>();
    for (TermContext argument : name.term()) {
      if (argument.OPEN() == null) {
        arguments.add(terms.term(argument));
      } else {
        Atom inner = terms.atom(argument);
        arguments.add(new Term.Constant(inner.functor(), inner.span()));
        arguments.addAll(inner.arguments());
      }
    }
    return new Atom(functor, List.copyOf(arguments), Spans.of(name));
  }
}
