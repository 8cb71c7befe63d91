package dev.ndtt.explain;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Sequence;
import dev.ndtt.explain.Explanation.Failure;
import dev.ndtt.explain.Explanation.Intensity;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.ground.Binding;
import dev.ndtt.internal.ground.Lookups;
import dev.ndtt.internal.ground.Matcher;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.ground.Refusals;
import dev.ndtt.internal.ground.Symbols;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.List;
import java.util.Optional;

/**
 * Explains atoms at one time of one history. It replays the history once, and may then be asked any
 * number of times, by one thread at a time.
 */
public final class Explainer {
  private final Program program;
  private final Rules rules;
  private final Replay replay;
  private final World world;
  private final Lookups lookups;
  private final Prover prover;

  private Explainer(Model model, Sequence history, double time, Scoring scoring) {
    program = Internals.engine(model).program();
    rules = new Rules(program);
    replay = new Replay(Internals.engine(model), rules, history, Internals.reading(scoring), time);
    world = replay.world();
    lookups = new Lookups(world);
    prover = new Prover(program, rules, lookups, replay.origins());
  }

  /**
   * Looks at the state that an event at a time would meet: that after {@code init} and all rows of
   * an earlier time. Past the history's end, nothing more has happened.
   *
   * @throws NdttException if the time lies before the start, or an earlier row is impossible
   */
  public static Explainer at(Model model, Sequence history, double time) {
    return at(model, history, time, Scoring.DEFAULT);
  }

  /** Does the same, with rows of equal time as one step if the scoring says so. */
  public static Explainer at(Model model, Sequence history, double time, Scoring scoring) {
    return new Explainer(model, history, time, scoring);
  }

  /**
   * Says why an atom is a fact, or why it is not.
   *
   * @throws NdttException if the program has no relation of its name and arity
   */
  public Explanation explain(Atom atom) {
    int relation = program.relationOf(atom);
    if (relation < 0) {
      throw new NdttException(Refusals.noSuchRelation(program, atom));
    }
    boolean event = program.is(relation, Trait.EVENT);
    int[] arguments = atom.arguments().stream().mapToInt(world.symbols()::find).toArray();
    for (int column = 0; column < arguments.length && event; column++) {
      arguments[column] = arguments[column] < 0 ? program.star() : arguments[column];
    }
    int row = world.findFact(relation, arguments);
    if (row < 0) {
      return ofAbsence(atom, relation);
    }
    Atom fact = world.atom(relation, arguments);
    Optional<Intensity> intensity =
        event ? Optional.of(replay.intensity(relation, row, arguments)) : Optional.empty();
    return new Explanation(
        fact,
        true,
        program.is(relation, Trait.INPUT),
        replay.origins().cell(fact),
        prover.proofs(fact),
        intensity,
        Optional.empty(),
        List.of(),
        List.of());
  }

  private Explanation ofAbsence(Atom atom, int relation) {
    List<Failure> failures =
        rules.fitting(atom).stream()
            .filter(head -> head.rule().kind() != Rule.Kind.DOCK && canMake(head.rule(), atom))
            .map(head -> failure(head, atom))
            .toList();
    List<String> hints = Refusals.hints(world, atom, relation, failures.isEmpty());
    return new Explanation(
        atom,
        false,
        false,
        Optional.empty(),
        List.of(),
        Optional.empty(),
        replay.origins().dock(atom),
        failures,
        hints);
  }

  /** Where its head has a {@code *}, a launching rule makes only {@code *1}, {@code *2}, .... */
  private static boolean canMake(Rule rule, Atom atom) {
    int column = Rules.entityColumn(rule);
    return column < 0 || atom.arguments().get(column).startsWith(Symbols.STAR);
  }

  private Failure failure(Binding head, Atom atom) {
    Explanation.Rule rule = rules.quote(head.rule());
    if (head.rule().kind() == Rule.Kind.DEDUCE) {
      Matcher.Obstacle obstacle = new Matcher(lookups, head).obstacle().orElseThrow();
      return new Failure(rule, obstacle.cause(), obstacle.culprit());
    }
    String trigger = head.spell(head.rule().body().get(0));
    String cause =
        switch (head.rule().kind()) {
          case GROUP -> "it is a group, which lasts only for a step of " + trigger;
          case MEMBER -> "it occurs only as a mark of " + trigger;
          default ->
              "no %s has launched it%s"
                  .formatted(trigger, replay.origins().dock(atom).isPresent() ? " since" : "");
        };
    return new Failure(rule, cause, Optional.empty());
  }
}
