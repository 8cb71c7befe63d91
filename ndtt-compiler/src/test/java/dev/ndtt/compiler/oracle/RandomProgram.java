package dev.ndtt.compiler.oracle;

import dev.ndtt.data.Atom;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A random legal program over the whole language, with its input facts. Relations stand in a list,
 * two to a stratum: a rule negates only earlier strata, and a {@code :=} rule reads only earlier
 * relations.
 */
final class RandomProgram {
  static final List<String> CONSTANTS = List.of("a", "7", "Q r");

  /** A relation, and what is declared of its functor. */
  record Symbol(String functor, int arity, int dimension, boolean event) {
    int rows() {
      return dimension + (event ? 1 : 0);
    }
  }

  /** A dimension that fills the widest vector register and leaves a tail. */
  private static final int WIDE = 19;

  private static final Symbol ITEM = new Symbol("item", 1, 0, false);
  private static final Symbol LINK = new Symbol("link", 2, 0, false);
  private static final Symbol INIT = new Symbol("init", 0, 0, false);
  private static final Symbol TICK = new Symbol("tick", 0, 0, false);

  private final Dice dice;
  private final boolean discrete;
  private final double highways;
  private final double stars;
  private final Map<String, Symbol> declared = new LinkedHashMap<>();
  private final List<Symbol> relations = new ArrayList<>(List.of(ITEM, LINK));
  private final List<Symbol> launchable = new ArrayList<>();
  private final List<Symbol> triggers = new ArrayList<>();
  private final List<Symbol> outside = new ArrayList<>();
  private final List<String> declarations = new ArrayList<>();
  private final List<String> rules = new ArrayList<>();
  private final List<Atom> inputs = new ArrayList<>();

  RandomProgram(Dice dice) {
    this.dice = dice;
    discrete = dice.chance(0.3);
    highways = dice.chance(0.4) ? 0.5 : 0;
    stars = dice.chance(0.4) ? 0.3 : 0;
    if (discrete) {
      declarations.add("time(discrete)");
      triggers.add(TICK);
    }
    addBaseFacts();
    addRelations();
    for (int index = 2; index < relations.size(); index++) {
      addProofs(index);
    }
    if (dice.chance(0.35)) {
      addGroups();
    }
    addUpdates();
  }

  String text() {
    return String.join(
        "\n",
        Stream.concat(declarations.stream().map(each -> ":- " + each + "."), rules.stream())
            .toList());
  }

  List<Atom> inputs() {
    return inputs;
  }

  /** Returns the relations that data may hold as exogenous events. */
  List<Symbol> outside() {
    return outside;
  }

  private void addBaseFacts() {
    List<Atom> facts = new ArrayList<>();
    for (String first : CONSTANTS) {
      if (dice.chance(0.9)) {
        facts.add(Atom.of("item", first));
      }
      CONSTANTS.stream()
          .filter(second -> dice.chance(0.45))
          .forEach(second -> facts.add(Atom.of("link", first, second)));
    }
    if (dice.chance(0.5)) {
      declarations.addAll(List.of("input(item/1)", "input(link/2)"));
      inputs.addAll(facts);
    } else {
      facts.forEach(fact -> rules.add(fact + "."));
    }
  }

  private void addRelations() {
    for (int i = dice.between(2, 4); i > 0; i--) {
      // Now and then two relations share a functor.
      Symbol state = symbol("p" + (dice.chance(0.1) ? i + 1 : i), dice.between(0, 2), false);
      if (!relations.contains(state)) {
        relations.add(state);
      }
    }
    for (int i = dice.between(1, 3); i > 0; i--) {
      Symbol event = symbol("e" + i, dice.between(0, dice.chance(0.1) ? 3 : 2), true);
      relations.add(dice.chance(0.7) ? relations.size() : dice.between(2, relations.size()), event);
      triggers.addAll(List.of(event, event));
      outside.add(event);
    }
    if (discrete && dice.chance(0.6)) {
      relations.add(symbol("none", 0, true));
      triggers.add(declared.get("none"));
    }
    Symbol exogenous = symbol("x", dice.between(0, 2), false);
    triggers.add(exogenous);
    outside.addAll(List.of(exogenous, exogenous));
    if (dice.chance(0.4)) {
      relations.add(exogenous);
    }
  }

  private Symbol symbol(String functor, int arity, boolean event) {
    if (!declared.containsKey(functor)) {
      int dimension =
          dice.chance(event ? 0.4 : 0.15) ? 0 : dice.chance(0.03) ? WIDE : dice.between(1, 3);
      declared.put(functor, new Symbol(functor, arity, dimension, event));
      String tau = event && dice.chance(0.25) ? dice.pick(List.of(" : 0", " : pace", " : b")) : "";
      declarations.add((event ? "event(" : "embed(") + functor + ", " + dimension + ")" + tau);
    }
    Symbol first = declared.get(functor);
    return new Symbol(functor, arity, first.dimension(), first.event());
  }

  private void addProofs(int index) {
    Symbol head = relations.get(index);
    if (head.event() && head.arity() == 2 && dice.chance(0.5)) {
      addProduct(head, relations.subList(0, index));
      return;
    }
    launchable.add(head);
    if (head.arity() > 0 && dice.chance(0.15)) {
      addSpread(head);
    }
    int stratum = index - index % 2;
    int count = head.event() ? dice.between(1, 2) : dice.between(0, 2);
    for (int i = 0; i < count; i++) {
      boolean highway = dice.chance(highways);
      boolean recursive = !highway && dice.chance(i == 0 ? 0.1 : 0.6);
      RuleDraft rule = new RuleDraft(dice);
      if (recursive) {
        rule.holds(dice.pick(relations.subList(stratum, Math.min(stratum + 2, relations.size()))));
      }
      for (int n = dice.chance(0.1) ? 0 : dice.between(1, recursive ? 1 : 3); n > 0; n--) {
        rule.holds(dice.pick(relations.subList(0, index)));
      }
      rule.filters(relations.subList(0, stratum), 0);
      List<String> arguments = rule.arguments(head, "*", head.event() ? 1.5 * stars : 0);
      rules.add(rule.write(head.functor(), arguments, highway ? ":=" : ":-", head.rows()));
    }
  }

  /** Facts spread along the links, and so come to lie on the links' cycles. */
  private void addSpread(Symbol head) {
    List<String> from = List.of("X", "Z", "Z").subList(0, head.arity());
    List<String> to = List.of("Y", "Z", "Z").subList(0, head.arity());
    RuleDraft rule = new RuleDraft(dice).holds(head, from).holds(LINK, List.of("X", "Y"));
    rules.add(rule.write(head.functor(), to, ":-", head.rows()));
  }

  /** The compiler treats an event apart when it is all the pairs of two independent sides. */
  private void addProduct(Symbol head, List<Symbol> earlier) {
    RuleDraft rule = new RuleDraft(dice);
    List<Symbol> unary = earlier.stream().filter(symbol -> symbol.arity() == 1).toList();
    for (String variable : List.of("X", "Y")) {
      for (int n = dice.between(1, 2); n > 0; n--) {
        rule.holds(dice.pick(unary), List.of(variable));
      }
    }
    earlier.stream().filter(symbol -> symbol.arity() == 0 && dice.chance(0.5)).forEach(rule::holds);
    List<String> arguments = dice.chance(0.7) ? List.of("X", "Y") : List.of("Y", "X");
    rules.add(
        rule.write(head.functor(), arguments, dice.chance(highways) ? ":=" : ":-", head.rows()));
  }

  /** A group is triggered only by what stands before it, and the last one has no member none. */
  private void addGroups() {
    Symbol none = declared.getOrDefault("none", new Symbol("none", 0, 0, false));
    List<Symbol> causes = new ArrayList<>(triggers);
    causes.removeIf(none::equals);
    causes.add(INIT);
    for (int left = dice.between(1, 3); left > 0; left--) {
      Symbol group = new Symbol("g" + left, dice.between(0, 1), dice.between(0, 3), false);
      declarations.add("eventgroup(" + group.functor() + ", " + group.dimension() + ")");
      boolean afterNone = left == 1 && dice.chance(0.2);
      for (int n = dice.between(1, 2); n > 0; n--) {
        addTriggered(group, "<<-", afterNone && n == 1 ? none : dice.pick(causes), group.rows());
      }
      Symbol member =
          dice.chance(0.6)
              ? symbol("m" + left, dice.between(0, 2), dice.chance(0.5))
              : new Symbol("m" + left, dice.between(0, 1), 0, false);
      for (int n = dice.between(0, 3); n > 0; n--) {
        Symbol head =
            !afterNone && dice.chance(0.3) ? none : dice.chance(0.1) ? dice.pick(outside) : member;
        addTriggered(head, "<--", group, head.dimension() + 1);
      }
      causes.addAll(List.of(group, member));
      triggers.addAll(List.of(group, member));
    }
    triggers.add(none);
  }

  private void addUpdates() {
    int gates = discrete ? 3 : 7;
    for (Symbol head : launchable) {
      if (dice.chance(head.event() ? 0.15 : 0.75)) {
        RuleDraft rule = new RuleDraft(dice).holds(INIT);
        List<String> arguments = List.of("X", "Y", "Z").subList(0, head.arity());
        arguments.forEach(variable -> rule.holds(ITEM, List.of(variable)));
        rules.add(rule.write(head.functor(), arguments, "<-", gates * head.rows()));
      }
      for (int n = dice.between(0, head.event() ? 1 : 3); n > 0; n--) {
        addTriggered(head, "<-", dice.pick(triggers), gates * head.rows());
      }
      if (dice.chance(0.35)) {
        RuleDraft rule = triggered(dice.pick(triggers));
        List<String> arguments = rule.arguments(head, dice.pick(List.of("_", "Any")), 0.3);
        rules.add(rule.write("!" + head.functor(), arguments, "<-", 0));
      }
    }
  }

  private void addTriggered(Symbol head, String connector, Symbol trigger, int rows) {
    RuleDraft rule = triggered(trigger);
    List<String> arguments = rule.arguments(head, "*", connector.equals("<-") ? stars : 0);
    rules.add(rule.write(head.functor(), arguments, connector, rows));
  }

  private RuleDraft triggered(Symbol trigger) {
    RuleDraft rule = new RuleDraft(dice).holds(trigger);
    for (int n = dice.between(0, 2); n > 0; n--) {
      rule.holds(dice.pick(relations));
    }
    return rule.filters(relations, 1);
  }
}
