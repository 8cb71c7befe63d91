package dev.ndtt.internal.live;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.ground.Refusals;
import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.score.Worker;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Answers questions about a track's single facts. */
public final class Lookup {
  private static final Comparator<Atom> BY_TEXT =
      Comparator.comparing(Atom::functor)
          .thenComparing(atom -> atom.arguments().toArray(String[]::new), Arrays::compare);

  private Lookup() {}

  public static boolean holds(World world, Atom atom) {
    int relation = world.program().relationOf(atom);
    return relation >= 0 && world.findFact(relation, world.arguments(atom, -1)) >= 0;
  }

  /** Returns the facts that match, sorted by their text. */
  public static List<Atom> facts(World world, Selection selection) {
    List<Atom> facts = new ArrayList<>();
    for (int relation = 0; relation < world.program().schema().relations().size(); relation++) {
      for (Block block : Block.of(world, relation, selection, true)) {
        for (int one = 0; one < block.shorter().size(); one++) {
          for (int other = 0; other < block.longer().size(); other++) {
            facts.add(world.atom(relation, block.arguments(world, one, other)));
          }
        }
      }
    }
    facts.sort(BY_TEXT);
    return List.copyOf(facts);
  }

  /** Tells whether a selection matches every possible event. */
  public static boolean matchesAllPossible(World world, Selection selection) {
    return Arrays.stream(world.program().events())
        .allMatch(relation -> Block.of(world, relation, selection, false).isEmpty());
  }

  /** Returns an event as the fact that would stand for it: with {@code *} for each new entity. */
  public static Atom asFact(World world, Atom event) {
    Program program = world.program();
    int relation = program.relationOf(event);
    return relation < 0 || !program.is(relation, Trait.EVENT)
        ? event
        : world.atom(relation, world.arguments(event, program.star()));
  }

  /**
   * Returns a fact's embedding at a time.
   *
   * @throws NdttException if the atom is no fact
   */
  public static float[] embedding(Track track, Worker worker, Atom atom, double time) {
    World world = track.world();
    Atom fact = asFact(world, atom);
    if (!holds(world, fact)) {
      throw new NdttException(
          "%s is not a fact at time %s, so it has no embedding%s"
              .formatted(atom, Words.number(time), Refusals.explain(world, atom)));
    }
    int relation = world.program().relationOf(fact);
    int dimension = world.program().relation(relation).dimension();
    if (dimension == 0) {
      return new float[0];
    }
    int[] arguments = world.arguments(fact, -1);
    int row = world.findFact(relation, arguments);
    worker.recorder().beginMoment(world, time, 1);
    int slot = worker.recorder().embedding(relation, row, arguments);
    return Arrays.copyOfRange(track.run(worker), slot, slot + dimension);
  }

  /** Returns an event's intensity at a time, in the model's unit; 0 if it is not possible. */
  public static double intensity(Track track, Worker worker, Atom event, double time) {
    World world = track.world();
    int relation = world.program().relationOf(event);
    if (relation < 0 || !world.program().is(relation, Trait.EVENT)) {
      return 0;
    }
    int[] arguments = world.arguments(event, world.program().star());
    int row = world.findFact(relation, arguments);
    if (row < 0) {
      return 0;
    }
    worker.recorder().beginMoment(world, time, 1);
    int slot = worker.recorder().logIntensity(relation, row, arguments);
    return Math.exp(track.run(worker)[slot]);
  }
}
