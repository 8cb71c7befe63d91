package dev.ndtt.explain;

import dev.ndtt.data.Atom;
import dev.ndtt.explain.Explanation.Cell;
import dev.ndtt.explain.Explanation.Update;
import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.ground.Symbols;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** Remembers, as a history is replayed, which update launched or docked each atom. */
final class Origins {
  /** The order in which new entities are numbered. */
  private static final Comparator<Firing> IN_ORDER =
      Comparator.comparingInt(Firing::rule)
          .thenComparingInt(Firing::token)
          .thenComparing(
              firing -> firing.values().toArray(String[]::new),
              (one, other) -> Arrays.compare(one, other, Origins::compareCodePoints));

  private final World world;
  private final Rules rules;
  private final List<Firing> firings = new ArrayList<>();
  private final Map<Atom, Cell> cells = new HashMap<>();
  private final Map<Atom, Update> docks = new HashMap<>();
  private int tokens;
  private int births;

  /** An instantiation of a written update rule, by the step's token of the given number. */
  private record Firing(int rule, int token, Atom trigger, List<String> values) {}

  Origins(World world, Rules rules) {
    this.world = world;
    this.rules = rules;
  }

  Optional<Cell> cell(Atom atom) {
    return Optional.ofNullable(cells.get(atom));
  }

  Optional<Update> dock(Atom atom) {
    return Optional.ofNullable(docks.get(atom));
  }

  /** Takes note of the instantiations of one token, before the step changes anything. */
  void note(int relation, int[] arguments, IntList found) {
    Atom trigger = world.atom(relation, arguments);
    for (int at = 0; at < found.size(); ) {
      Rule rule = rules.get(found.get(at));
      int end = at + 1 + rule.variables().size();
      if (rule.isWritten() && (rule.kind() == Rule.Kind.LAUNCH || rule.kind() == Rule.Kind.DOCK)) {
        List<String> values =
            Arrays.stream(found.array(), at + 1, end).mapToObj(world.symbols()::text).toList();
        firings.add(new Firing(found.get(at), tokens, trigger, values));
      }
      at = end + rule.reads().size();
    }
    tokens++;
  }

  /** Applies what was noted since the last step: first all docks, then all launches. */
  void endStep(double time, Function<Atom, OptionalInt> rowOfTrigger) {
    firings.sort(IN_ORDER);
    for (Rule.Kind kind : List.of(Rule.Kind.DOCK, Rule.Kind.LAUNCH)) {
      for (Firing firing : firings) {
        Rule rule = rules.get(firing.rule());
        if (rule.kind() == kind) {
          OptionalInt row = rowOfTrigger.apply(firing.trigger());
          apply(
              kind, head(rule, firing), new Update(rules.quote(rule), firing.trigger(), time, row));
        }
      }
    }
    firings.clear();
    tokens = 0;
  }

  private void apply(Rule.Kind kind, Atom head, Update update) {
    if (kind == Rule.Kind.LAUNCH) {
      docks.remove(head);
      cells.merge(
          head,
          new Cell(update, update, 1),
          (old, fresh) -> new Cell(old.launch(), update, old.updates() + 1));
    } else if (cells.remove(head) != null) {
      docks.put(head, update);
    }
  }

  private Atom head(Rule rule, Firing firing) {
    births += Rules.entityColumn(rule) < 0 ? 0 : 1;
    List<String> constants = new ArrayList<>();
    for (Term term : rule.head().arguments()) {
      if (term instanceof Term.Variable variable) {
        constants.add(firing.values().get(variable.index()));
      } else {
        constants.add(term instanceof Term.Constant fixed ? fixed.text() : Symbols.STAR + births);
      }
    }
    return new Atom(world.program().relation(rule.head().relation()).functor(), constants);
  }

  private static int compareCodePoints(String one, String other) {
    return Arrays.compare(one.codePoints().toArray(), other.codePoints().toArray());
  }
}
