package dev.ndtt.compiler.parse;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Declaration;
import dev.ndtt.compiler.ast.Declaration.Role;
import dev.ndtt.compiler.ast.Limits;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.diagnostic.Span;
import dev.ndtt.compiler.parse.NdttParser.NameContext;
import dev.ndtt.compiler.parse.NdttParser.TermContext;
import dev.ndtt.internal.text.NearNames;
import java.util.List;
import java.util.OptionalInt;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads a declaration out of the term that follows {@code :-}. */
final class DeclarationBuilder {
  static final String FORMS = "the declarations are embed, event, eventgroup, input and time";

  private static final List<String> WORDS =
      List.of("embed", "event", "eventgroup", "input", "time");

  private DeclarationBuilder() {}

  /** Tells whether a term has the form of a declaration. */
  static boolean resembles(TermContext term) {
    List<TermContext> arguments = term.term();
    if (arguments.isEmpty() || arguments.get(0).symbol.getType() != NdttLexer.NAME) {
      return false;
    }
    TermContext first = arguments.get(0);
    boolean alone = arguments.size() == 1;
    boolean sized = arguments.size() == 2 && arguments.get(1).getText().matches("[0-9]+");
    boolean plain = first.getChildCount() == 1;
    return switch (term.symbol.getText()) {
      case "embed" -> plain && sized;
      case "event", "eventgroup" -> plain && (sized || alone);
      case "input" -> alone && first.arity != null;
      case "time" -> alone && List.of("discrete", "continuous").contains(first.getText());
      default -> false;
    };
  }

  static Declaration build(TermContext term, @Nullable NameContext name) throws Mistake {
    String word = Terms.text(term.symbol);
    if (name != null && WORDS.contains(word) && !word.equals("event")) {
      throw new Mistake(
          Spans.of(name),
          "only the declaration of an event can name a parameter",
          "it names the time scale, as in :- event(steal, 32) : contest.");
    }
    return switch (word) {
      case "embed" -> functor(Role.EMBED, term, null);
      case "event" ->
          functor(Role.EVENT, term, name == null ? null : new Terms().name(name.term()));
      case "eventgroup" -> functor(Role.EVENTGROUP, term, null);
      case "input" -> input(term);
      case "time" -> time(term);
      default ->
          throw new Mistake(
              Spans.of(term.symbol),
              "there is no declaration called " + word,
              NearNames.closest(word, WORDS)
                  .map(near -> "did you mean " + near + "?")
                  .orElse(FORMS));
    };
  }

  private static Declaration functor(Role role, TermContext term, @Nullable Atom tau)
      throws Mistake {
    List<TermContext> arguments = term.term();
    int fewest = role == Role.EMBED ? 2 : 1;
    if (arguments.size() < fewest
        || arguments.size() > 2
        || !(arguments.get(0).getChildCount() == 1
            || (role == Role.EVENT && isOpenPattern(arguments.get(0))))) {
      throw new Mistake(
          Spans.of(term),
          role.word() + " takes a functor and a dimension",
          "the functor has no arguments and no arity: :- " + role.word() + "(name, 32).");
    }
    OptionalInt dimension = OptionalInt.empty();
    if (arguments.size() == 2) {
      dimension = OptionalInt.of(count(arguments.get(1), "a dimension", Limits.DIMENSION));
    }
    return new Declaration.Functor(
        role, Terms.functor(arguments.get(0)), dimension, tau, Spans.of(term));
  }

  /** The code of the paper's authors also declares an event as {@code event(watch(U, P))}. */
  private static boolean isOpenPattern(TermContext event) {
    List<TermContext> arguments = event.term();
    return !arguments.isEmpty()
        && arguments.stream().allMatch(each -> each.symbol.getType() == NdttLexer.VARIABLE);
  }

  private static Declaration input(TermContext term) throws Mistake {
    if (term.term().size() != 1 || term.term(0).arity == null) {
      throw new Mistake(
          Spans.of(term),
          "input takes one relation, as NAME/ARITY",
          "for facts such as in_team(ann, red), write :- input(in_team/2).");
    }
    TermContext relation = term.term(0);
    int arity = count(relation.arity, "an arity", Limits.ARITY);
    return new Declaration.Input(new Signature(Terms.functor(relation), arity), Spans.of(term));
  }

  private static Declaration time(TermContext term) throws Mistake {
    boolean plain = term.term().size() == 1 && term.term(0).getChildCount() == 1;
    String kind = plain ? Terms.text(term.term(0).symbol) : "";
    if (!kind.equals("discrete") && !kind.equals("continuous")) {
      throw new Mistake(
          Spans.of(term),
          "time is either discrete or continuous",
          "write :- time(discrete). or leave the declaration out for continuous time");
    }
    return new Declaration.Time(kind.equals("discrete"), Spans.of(term));
  }

  private static int count(TermContext term, String what, int limit) throws Mistake {
    if (term.getChildCount() > 1) {
      throw notCount(Spans.of(term), term.getText(), what, limit);
    }
    return count(term.symbol, what, limit);
  }

  private static int count(Token token, String what, int limit) throws Mistake {
    String digits = Terms.text(token);
    if (!digits.matches("[0-9]{1,9}") || Integer.parseInt(digits) > limit) {
      throw notCount(Spans.of(token), token.getText(), what, limit);
    }
    return Integer.parseInt(digits);
  }

  private static Mistake notCount(Span span, String found, String what, int limit) {
    return new Mistake(
        span,
        "expected " + what + ", but found " + found,
        what + " is a whole number from 0 to " + limit);
  }
}
