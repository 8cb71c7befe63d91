package dev.ndtt.compiler.grounding;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Draws a legal program. Relation {@code rN} stands on level {@code N / 2}; a rule may use its own
 * level and negate lower ones, so recursion is common and negation is stratified.
 */
final class RandomRules {
  static final List<String> CONSTANTS = List.of("a", "b", "c");

  private static final int RELATIONS = 8;
  private static final List<String> VARIABLES = List.of("X", "Y", "Z", "W");

  private final Random random;
  private final int[] arity = new int[RELATIONS];
  private final StringBuilder text = new StringBuilder();
  private final List<String> bound = new ArrayList<>();

  private RandomRules(Random random) {
    this.random = random;
  }

  static String draw(Random random) {
    RandomRules rules = new RandomRules(random);
    rules.declarations();
    for (int i = 0; i < 14; i++) {
      rules.deduction(random.nextInt(RELATIONS));
    }
    for (int i = 0; i < 4; i++) {
      rules.update(random.nextInt(RELATIONS));
    }
    rules.event("pair", List.of("X"), List.of("Y", "Z"));
    rules.event("other", List.of("X", "Y"), List.of("Z"));
    return rules.text.toString();
  }

  private void declarations() {
    text.append(":- event(pair, 1).\n:- event(other, 0).\n");
    for (int relation = 0; relation < RELATIONS; relation++) {
      arity[relation] = List.of(0, 1, 1, 2, 2, 2, 3).get(random.nextInt(7));
      text.append(":- embed(r" + relation + ", " + random.nextInt(2) + ").\n");
      for (int facts = random.nextInt(1 + 2 * arity[relation]); facts > 0; facts--) {
        text.append(atom(relation, List.of(), false)).append(".\n");
      }
    }
    CONSTANTS.forEach(constant -> text.append("thing(" + constant + ").\n"));
  }

  private void deduction(int head) {
    bound.clear();
    List<String> body = conditions(head / 2, VARIABLES, random.nextInt(10) == 0 ? 0 : 1);
    if (!body.isEmpty()) {
      text.append(atom(head, bound, false) + " :- " + String.join(", ", body) + ".\n");
    }
  }

  private void update(int head) {
    bound.clear();
    List<String> body = new ArrayList<>();
    body.add("poke(" + binding(VARIABLES) + ", " + binding(VARIABLES) + ")");
    body.addAll(conditions(RELATIONS / 2, VARIABLES, 0));
    String atom =
        random.nextBoolean() ? atom(head, bound, false) : "!" + atom(head, VARIABLES, true);
    text.append(atom + " <- " + String.join(", ", body) + ".\n");
  }

  /** Writes a rule whose two sides share no variable, which is often a product. */
  private void event(String functor, List<String> left, List<String> right) {
    List<String> body = new ArrayList<>();
    List<String> head = new ArrayList<>();
    for (List<String> side : List.of(left, right)) {
      bound.clear();
      bound.addAll(side);
      side.forEach(variable -> body.add("thing(" + variable + ")"));
      body.add(atom(random.nextInt(RELATIONS), side, false));
      body.add("!" + atom(random.nextInt(RELATIONS), side, true));
      head.addAll(side);
    }
    Collections.shuffle(head, random);
    Collections.shuffle(body, random);
    text.append(
        functor + "(" + String.join(", ", head) + ") :- " + String.join(", ", body) + ".\n");
  }

  private List<String> conditions(int level, List<String> variables, int fewest) {
    List<String> body = new ArrayList<>();
    int relation = random.nextInt(Math.min(RELATIONS, 2 * level + 2));
    for (int count = fewest + random.nextInt(3); count > 0; count--) {
      List<String> arguments = new ArrayList<>();
      for (int column = 0; column < arity[relation]; column++) {
        arguments.add(binding(variables));
      }
      body.add(spell(relation, arguments) + (random.nextInt(5) == 0 ? " : 0" : ""));
      relation =
          random.nextInt(3) == 0 ? relation : random.nextInt(Math.min(RELATIONS, 2 * level + 2));
    }
    if (level > 0 && random.nextBoolean()) {
      int negated = random.nextInt(2 * level);
      for (int count = 1 + random.nextInt(2); count > 0; count--) {
        body.add("!" + atom(negated, bound, true));
      }
    }
    if (random.nextInt(3) == 0) {
      body.add(term(bound) + (random.nextBoolean() ? " = " : " != ") + term(bound));
    }
    Collections.shuffle(body, random);
    return body;
  }

  private String binding(List<String> variables) {
    String term = random.nextInt(8) == 0 ? "_" : term(variables);
    if (variables.contains(term)) {
      bound.add(term);
    }
    return term;
  }

  private String atom(int relation, List<String> variables, boolean wildcards) {
    List<String> arguments = new ArrayList<>();
    for (int column = 0; column < arity[relation]; column++) {
      arguments.add(wildcards && random.nextInt(4) == 0 ? "_" : term(variables));
    }
    return spell(relation, arguments);
  }

  private String term(List<String> variables) {
    List<String> choices = variables.isEmpty() || random.nextInt(7) == 0 ? CONSTANTS : variables;
    return choices.get(random.nextInt(choices.size()));
  }

  private static String spell(int relation, List<String> arguments) {
    return "r" + relation + (arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")");
  }
}
