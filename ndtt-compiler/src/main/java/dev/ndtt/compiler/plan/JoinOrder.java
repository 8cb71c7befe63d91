package dev.ndtt.compiler.plan;

import static java.util.Objects.requireNonNull;

import dev.ndtt.compiler.plan.Join.Entry;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders one join greedily. Whatever can only narrow the result comes as soon as its variables are
 * known; then comes the search that the known variables confine most.
 */
final class JoinOrder {
  private final int index;
  private final Rule rule;
  private final List<Condition> body;
  private final Join.Outcome outcome;
  private final TableUses uses;
  private final BitSet needed;
  private final BitSet bound = new BitSet();
  private final BitSet waiting = new BitSet();
  private final List<Step> steps = new ArrayList<>();
  private int waker = -1;

  JoinOrder(int index, Rule rule, List<Condition> body, Join.Outcome outcome, TableUses uses) {
    this.index = index;
    this.rule = rule;
    this.body = body;
    this.outcome = outcome;
    this.uses = uses;
    this.needed = neededVariables(rule, outcome);
    waiting.set(0, body.size());
  }

  Join fromNothing() {
    return finish(Entry.SEED, new Pattern(rule.head().relation(), List.of()));
  }

  Join fromHead() {
    return finish(Entry.PROVE, rule.head());
  }

  Join fromTrigger() {
    waiting.clear(0);
    return finish(Entry.FIRE, atomAt(0));
  }

  Join fromCondition(Entry entry, int position) {
    waker = position;
    waiting.clear(position);
    return finish(entry, atomAt(position));
  }

  private Join finish(Entry entry, Pattern given) {
    List<Step.Column> columns = bind(given, List.of());
    addFilters();
    while (!waiting.isEmpty()) {
      int next =
          waiting.stream()
              .filter(position -> body.get(position) instanceof Condition.Holds)
              .boxed()
              .min(narrowestFirst())
              .orElseThrow();
      waiting.clear(next);
      addSearch(next, atomAt(next));
      addFilters();
    }
    if (rule.kind() == Rule.Kind.DOCK && !known(rule.head().arguments())) {
      addSearch(body.size(), rule.head());
    }
    return new Join(index, entry, given.relation(), waker, columns, List.copyOf(steps), outcome);
  }

  /** Adds the tests that can be made, and then the atoms that are wholly known. */
  private void addFilters() {
    int before;
    do {
      before = steps.size();
      for (int position : waiting.stream().toArray()) {
        if (body.get(position) instanceof Condition.Test test && addTest(test)) {
          waiting.clear(position);
        }
      }
    } while (steps.size() > before);
    for (int position : waiting.stream().toArray()) {
      Pattern atom = Atoms.of(body.get(position));
      if (atom != null && known(atom.arguments())) {
        waiting.clear(position);
        if (body.get(position) instanceof Condition.Holds) {
          addSearch(position, atom);
        } else {
          steps.add(new Step.Absent(position, atom, skipsWaker(position)));
        }
      }
    }
  }

  private boolean addTest(Condition.Test test) {
    boolean left = known(test.left());
    boolean right = known(test.right());
    if (left && right) {
      return steps.add(new Step.Compare(test.left(), test.right(), test.equal()));
    } else if (test.equal() && (left || right)) {
      Term.Variable unknown = (Term.Variable) (left ? test.right() : test.left());
      bound.set(unknown.index());
      return steps.add(new Step.Assign(unknown, left ? test.left() : test.right()));
    }
    return false;
  }

  private void addSearch(int position, Pattern atom) {
    List<Integer> key = key(atom);
    steps.add(new Step.Search(position, atom, key, bind(atom, key), skipsWaker(position)));
  }

  private List<Step.Column> bind(Pattern atom, List<Integer> key) {
    List<Step.Column> columns = new ArrayList<>();
    for (int column = 0; column < atom.arguments().size(); column++) {
      Term term = atom.arguments().get(column);
      if (term instanceof Term.Variable variable && !known(term)) {
        bound.set(variable.index());
        if (needed.get(variable.index())) {
          columns.add(new Step.Column(column, term, true));
        }
      } else if (!key.contains(column)) {
        columns.add(new Step.Column(column, term, false));
      }
    }
    return List.copyOf(columns);
  }

  /** A row that fills several conditions of one sign is counted at the first of them. */
  private boolean skipsWaker(int position) {
    return position < waker
        && atomAt(position).relation() == atomAt(waker).relation()
        && (body.get(position) instanceof Condition.Holds)
            == (body.get(waker) instanceof Condition.Holds);
  }

  private Comparator<Integer> narrowestFirst() {
    return Comparator.<Integer, Boolean>comparing(p -> !variablesAt(p).intersects(bound))
        .thenComparing(p -> key(atomAt(p)).isEmpty())
        .thenComparingLong(p -> variablesAt(p).stream().filter(v -> !bound.get(v)).count())
        .thenComparingInt(p -> -key(atomAt(p)).size())
        .thenComparing(p -> !uses.hasIndex(atomAt(p).relation(), key(atomAt(p))))
        .thenComparingInt(p -> p);
  }

  private List<Integer> key(Pattern atom) {
    return IntStream.range(0, atom.arguments().size())
        .filter(column -> known(atom.arguments().get(column)))
        .boxed()
        .toList();
  }

  private boolean known(List<Term> terms) {
    return terms.stream().allMatch(this::known);
  }

  private boolean known(Term term) {
    return !(term instanceof Term.Variable variable) || bound.get(variable.index());
  }

  private BitSet variablesAt(int position) {
    return Atoms.variables(Atoms.terms(body.get(position)));
  }

  private Pattern atomAt(int position) {
    return requireNonNull(Atoms.of(body.get(position)));
  }

  /** Counting has no use for a variable that occurs only once. */
  private static BitSet neededVariables(Rule rule, Join.Outcome outcome) {
    BitSet needed = new BitSet();
    if (outcome instanceof Join.Report) {
      needed.set(0, rule.variables().size());
      return needed;
    }
    BitSet seen = Atoms.variables(rule.head().arguments());
    for (Condition condition : rule.body()) {
      for (Term term : Atoms.terms(condition)) {
        if (term instanceof Term.Variable variable) {
          needed.set(variable.index(), seen.get(variable.index()));
          seen.set(variable.index());
        }
      }
    }
    return needed;
  }
}
