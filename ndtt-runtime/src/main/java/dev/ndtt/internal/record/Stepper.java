package dev.ndtt.internal.record;

import dev.ndtt.NdttException;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.ground.Refusals;
import dev.ndtt.internal.ground.Symbols;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.record.Step.Token;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.text.Words;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a world through one step: checks its events, records their likelihood and all that they
 * trigger, and only then changes the world. A step that is refused leaves the world as it was.
 */
public final class Stepper {
  private final Recorder recorder;
  private final Moment moment;
  private final Program program;
  private final Launches launches;
  private final Groups groups;

  public Stepper(Recorder recorder) {
    this.recorder = recorder;
    this.moment = recorder.moment();
    this.program = moment.program;
    this.launches = new Launches(moment);
    this.groups = new Groups(moment, launches);
  }

  /**
   * Takes a step.
   *
   * @param ticks whether it is a step of discrete time after the first; it then gets its {@code
   *     tick} and its {@code none} if it lacks them, under {@code label}
   * @param outputs null if the step is history only
   * @throws NdttException if an event is not possible, or its marks do not fit
   */
  public void take(
      World world, double time, Step step, boolean ticks, int label, @Nullable Outputs outputs) {
    moment.begin(world, time, 1, true);
    launches.clear();
    int known = world.symbols().size();
    if (ticks) {
      complete(step, label);
    }
    try {
      for (int i = 0; i < step.size(); i++) {
        if (!resolve(step.token(i), known)) {
          world.symbols().truncate(known);
          throw impossible(step, step.token(i));
        }
      }
      for (int i = 0; i < step.size(); i++) {
        record(step, step.token(i), ticks, outputs);
      }
    } catch (NdttException refusal) {
      world.symbols().truncate(known);
      throw refusal;
    }
    launches.apply();
  }

  /**
   * Draws the marks of those events of a step that have none, and leaves the world as it was.
   *
   * @param run runs what has been recorded, and returns its outputs
   */
  public void drawMarks(
      World world, double time, Step step, Supplier<float[]> run, SplittableRandom random) {
    int known = world.symbols().size();
    List<Draws> draws = Stream.generate(Draws::new).limit(step.size()).toList();
    Draws.Round round = new Draws.Round();
    do {
      moment.begin(world, time, 1, true);
      for (int i = 0; i < step.size(); i++) {
        if (resolve(step.token(i), known) && step.marks(i).isEmpty()) {
          groups.rehearse(step.token(i), draws.get(i), round);
        }
      }
      launches.clear();
    } while (round.draw(run.get(), random));
    world.symbols().truncate(known);
    for (int i = 0; i < step.size(); i++) {
      if (step.marks(i).isEmpty()) {
        step.token(i).marks = draws.get(i).marks();
      }
    }
  }

  private void complete(Step step, int label) {
    boolean hasTick = false;
    Token modelled = null;
    for (int i = 0; i < step.size(); i++) {
      Token token = step.token(i);
      if (token.event.equals(Step.TICK) && hasTick) {
        throw new NdttException(step.where(token) + ": a step has only one tick");
      }
      hasTick |= token.event.equals(Step.TICK);
      if (isModelled(token) && modelled != null) {
        throw new NdttException(
            "%s: %s and %s are at one time, and a step of discrete time has one modelled event;"
                    .formatted(step.where(token), modelled.event, token.event)
                + " mark one as exogenous, or model them as an event group");
      }
      modelled = isModelled(token) ? token : modelled;
    }
    if (!hasTick) {
      step.add(Step.TICK, List.of(), true, label);
    }
    if (modelled == null && moment.world.possibleEvents() > 0) {
      step.add(Step.NONE, List.of(), false, label);
      int none = program.relationOf(Step.NONE);
      if (none < 0 || !program.is(none, Trait.EVENT) || moment.world.count(none) == 0) {
        throw new NdttException(
            "%s: no row gives an event for time %s, so it is none, which is not possible then;"
                    .formatted(step.where(step.token(step.size() - 1)), Words.number(moment.time))
                + " declare it with :- event(none). and prove it, or add the missing row");
      }
    }
  }

  private boolean isModelled(Token token) {
    return Step.isModelled(program, token.event, token.exogenous);
  }

  /** Finds a token's relation and fact; returns false if it is modelled and not possible. */
  private boolean resolve(Token token, int known) {
    Symbols symbols = moment.world.symbols();
    List<String> constants = token.event.arguments();
    if (token.arguments.length < constants.size()) {
      token.arguments = new int[constants.size()];
      token.factArguments = new int[constants.size()];
    }
    token.relation = program.relationOf(token.event);
    token.modelled = isModelled(token);
    boolean mayBeNew = token.relation >= 0 && program.is(token.relation, Trait.EVENT);
    for (int column = 0; column < constants.size(); column++) {
      int constant = symbols.intern(constants.get(column));
      token.arguments[column] = constant;
      token.factArguments[column] = mayBeNew && constant >= known ? program.star() : constant;
    }
    token.row =
        token.relation < 0 ? -1 : moment.world.findFact(token.relation, token.factArguments);
    for (int column = 0; column < constants.size() && token.row >= 0; column++) {
      if (token.arguments[column] >= known) {
        symbols.markNewEntity(token.arguments[column]);
      }
    }
    return token.row >= 0 || !token.modelled;
  }

  private void record(Step step, Token token, boolean ticks, @Nullable Outputs outputs) {
    if (token.relation >= 0 && program.is(token.relation, Trait.GROUP)) {
      throw new NdttException(
          step.where(token) + ": " + token.event + " is a group; only a <<- rule can trigger it");
    }
    if (outputs != null && token.modelled) {
      int slot = recorder.logIntensity(token.relation, token.row, token.factArguments);
      outputs.event(token.label, token.relation, slot);
      if (ticks) {
        outputs.normaliser(token.label, recorder.logNormaliser());
      }
    }
    groups.trigger(step, token, outputs);
  }

  private NdttException impossible(Step step, Token token) {
    return new NdttException(
        "%s: %s is not possible at time %s%s"
            .formatted(
                step.where(token),
                token.event,
                Words.number(moment.time),
                Refusals.explain(moment.world, token.event)));
  }
}
