package dev.ndtt.internal.ground;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a deductive rule's conditions for an explanation. Unlike the generated joins it
 * serves any rule, and can say where it got stuck; it is not for the hot path.
 */
public final class Matcher {
  /** Each attempt at a rule that proves nothing ends in a true cause, so the search may stop. */
  private static final int MOST_ATTEMPTS = 100_000;

  private final Lookups lookups;
  private final World world;
  private final Binding head;
  private final List<Pattern> positives = new ArrayList<>();
  private final List<Condition> checks = new ArrayList<>();
  private int attempts;
  private int furthest = -1;
  private @Nullable Obstacle obstacle;

  /**
   * A condition that fails.
   *
   * @param culprit the one atom that is missing, or a fact that a negation forbids
   */
  public record Obstacle(String cause, Optional<Atom> culprit) {}

  /** Prepares a search for the instantiations that extend the binding of a head. */
  public Matcher(Lookups lookups, Binding head) {
    this.lookups = lookups;
    this.world = lookups.world();
    this.head = head;
    for (Condition condition : head.rule().body()) {
      if (condition instanceof Condition.Holds holds) {
        positives.add(holds.atom());
      } else {
        checks.add(condition);
      }
    }
  }

  /** Passes on each instantiation. */
  public void forEach(Consumer<Binding> visitor) {
    join(positives, head, visitor);
  }

  /**
   * For a head that the rule does not prove, returns what stops the attempt that gets furthest
   * through the conditions as they are written.
   */
  public Optional<Obstacle> obstacle() {
    attempt(0, head);
    return Optional.ofNullable(obstacle);
  }

  /** Takes next the condition with the fewest matches. */
  private void join(List<Pattern> left, Binding binding, Consumer<Binding> visitor) {
    if (left.isEmpty()) {
      if (checks.stream().allMatch(check -> objection(check, binding).isEmpty())) {
        visitor.accept(binding);
      }
      return;
    }
    Pattern next =
        left.stream().min(Comparator.comparingInt(one -> rows(one, binding).size())).orElseThrow();
    List<Pattern> rest = new ArrayList<>(left);
    rest.remove(next);
    IntList rows = rows(next, binding);
    for (int i = 0; i < rows.size(); i++) {
      binding
          .with(next, fact(next, rows.get(i)).arguments())
          .ifPresent(more -> join(rest, more, visitor));
    }
  }

  private void attempt(int position, Binding binding) {
    if (position == positives.size()) {
      for (int i = 0; i < checks.size(); i++) {
        Optional<Obstacle> objection = objection(checks.get(i), binding);
        if (objection.isPresent()) {
          fail(position + i, objection.get());
          return;
        }
      }
      return;
    }
    Pattern next = positives.get(position);
    IntList rows = rows(next, binding);
    for (int i = 0; i < rows.size() && attempts < MOST_ATTEMPTS; i++) {
      binding
          .with(next, fact(next, rows.get(i)).arguments())
          .ifPresent(more -> attempt(position + 1, more));
    }
    // Had any fact matched, an attempt would have got further than this.
    if (position > furthest) {
      String cause = "no fact matches " + binding.spell(new Condition.Holds(next));
      fail(position, new Obstacle(cause, binding.ground(next)));
    }
    attempts++;
  }

  private void fail(int position, Obstacle found) {
    attempts++;
    if (position > furthest) {
      furthest = position;
      obstacle = found;
    }
  }

  private Optional<Obstacle> objection(Condition check, Binding binding) {
    if (check instanceof Condition.Test test) {
      return binding.passes(test)
          ? Optional.empty()
          : Optional.of(new Obstacle(binding.spell(test) + " is false", Optional.empty()));
    }
    Pattern forbidden = ((Condition.Lacks) check).atom();
    IntList rows = rows(forbidden, binding);
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Atom fact = fact(forbidden, rows.get(0));
    String cause = binding.spell(check) + " fails, because " + fact + " is a fact";
    return Optional.of(new Obstacle(cause, Optional.of(fact)));
  }

  private IntList rows(Pattern pattern, Binding binding) {
    int[] wanted = new int[pattern.arguments().size()];
    for (int column = 0; column < wanted.length; column++) {
      String value = binding.value(pattern.arguments().get(column));
      wanted[column] = value == null ? Lookups.ANY : world.symbols().find(value);
      if (value != null && wanted[column] < 0) {
        return new IntList();
      }
    }
    return lookups.rows(pattern.relation(), wanted);
  }

  private Atom fact(Pattern pattern, int row) {
    int[] arguments = new int[pattern.arguments().size()];
    world.argumentsOf(pattern.relation(), row, arguments);
    return world.atom(pattern.relation(), arguments);
  }
}
