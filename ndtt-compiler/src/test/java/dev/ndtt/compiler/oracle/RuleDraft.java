package dev.ndtt.compiler.oracle;

import dev.ndtt.compiler.oracle.RandomProgram.Symbol;
import dev.ndtt.internal.read.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes one random rule. Its variables are bound by construction, and a parameter's name holds its
 * shape, so that rules share tensors often and never clash.
 */
final class RuleDraft {
  private static final List<String> VARIABLES = List.of("X", "Y", "Z");

  /** A position of the body; its width is the number of columns that it gives W. */
  private record Part(String text, int width) {}

  private final Dice dice;
  private final List<Part> body = new ArrayList<>();
  private final List<String> bound = new ArrayList<>();
  private final List<String> inHead = new ArrayList<>();

  RuleDraft(Dice dice) {
    this.dice = dice;
  }

  /** Adds a trigger or a positive condition with random arguments. */
  RuleDraft holds(Symbol symbol) {
    return holds(
        symbol,
        Stream.generate(
                () ->
                    dice.chance(0.08) ? constant() : dice.chance(0.1) ? "_" : dice.pick(VARIABLES))
            .limit(symbol.arity())
            .toList());
  }

  RuleDraft holds(Symbol symbol, List<String> arguments) {
    arguments.stream().filter(VARIABLES::contains).forEach(bound::add);
    body.add(new Part(atom(symbol.functor(), arguments), symbol.dimension()));
    return this;
  }

  /** Perhaps puts in a test and a negated condition, anywhere from a position on. */
  RuleDraft filters(List<Symbol> negatable, int first) {
    if (!bound.isEmpty() && dice.chance(0.2)) {
      String left = dice.pick(bound);
      String right = dice.chance(0.3) ? constant() : dice.pick(bound);
      String test =
          dice.pick(
              List.of("%s != %s", "%s != %s", "not_eq(%s, %s)", "%s = %s", "!not_eq(%s, %s)"));
      body.add(dice.between(first, body.size()), new Part(test.formatted(left, right), 0));
    }
    if (!negatable.isEmpty() && dice.chance(0.2)) {
      Symbol symbol = dice.pick(negatable);
      String negated = "!" + atom(symbol.functor(), arguments(symbol, "_", 0.25));
      body.add(dice.between(first, body.size()), new Part(negated, 0));
    }
    return this;
  }

  /** Returns bound variables and constants, each replaced by {@code other} with some chance. */
  List<String> arguments(Symbol symbol, String other, double chance) {
    return Stream.generate(
            () ->
                dice.chance(chance)
                    ? other
                    : bound.isEmpty() || dice.chance(0.1) ? constant() : dice.pick(bound))
        .limit(symbol.arity())
        .toList();
  }

  /** Returns the rule's text, with random names for tensors of so many rows. */
  String write(String functor, List<String> arguments, String connector, int rows) {
    arguments.stream().filter(bound::contains).forEach(inHead::add);
    String text = atom(functor, arguments) + (dice.chance(0.15) ? " : " + name("b", inHead) : "");
    List<String> parts = new ArrayList<>();
    int columns = 1;
    if (dice.chance(0.15)) {
      parts.add(": " + name("v" + rows, bound));
      columns = 0;
    }
    for (Part part : body) {
      boolean named = dice.chance(0.15);
      parts.add(part.text() + (named ? " : " + name("w" + rows + "x" + part.width(), bound) : ""));
      columns += named ? 0 : part.width();
    }
    if (!parts.isEmpty()) {
      text += " " + connector + " " + String.join(", ", parts);
    }
    return text + (dice.chance(0.25) ? " :: " + name("w" + rows + "x" + columns, bound) : "") + ".";
  }

  private String name(String functor, List<String> variables) {
    if (dice.chance(0.15)) {
      return "0";
    }
    List<String> arguments = new ArrayList<>();
    while (dice.chance(0.55) && arguments.size() < 2) {
      arguments.add(variables.isEmpty() || dice.chance(0.15) ? constant() : dice.pick(variables));
    }
    return atom(functor, arguments);
  }

  private String constant() {
    return Spelling.constant(dice.pick(RandomProgram.CONSTANTS));
  }

  private static String atom(String functor, List<String> arguments) {
    return arguments.isEmpty() ? functor : functor + "(" + String.join(", ", arguments) + ")";
  }
}
