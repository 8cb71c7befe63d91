package dev.ndtt.internal.live;

import dev.ndtt.internal.ground.World;
import dev.ndtt.internal.schema.Relation.Factor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The facts of a relation that pair each fact of one side with each of the other. A product is
 * never spelt out; any other relation has {@link Side#UNIT} for its shorter side.
 */
record Block(int relation, Side shorter, Side longer) {

  /** Returns the facts of a relation that a selection matches, or else those that it does not. */
  static List<Block> of(World world, int relation, Selection selection, boolean matching) {
    boolean covered = selection.covers(world.program().relation(relation));
    if (!covered) {
      return matching ? List.of() : split(world, relation, List.of(), true);
    }
    return split(world, relation, selection.arguments(), matching);
  }

  private static List<Block> split(
      World world, int relation, List<Optional<String>> pattern, boolean fitting) {
    List<Factor> factors = world.program().relation(relation).factors();
    List<Block> blocks = new ArrayList<>(2);
    if (factors.isEmpty()) {
      int arity = world.program().relation(relation).arity();
      Factor whole = new Factor(relation, IntStream.range(0, arity).boxed().toList());
      add(blocks, relation, Side.UNIT, Side.of(world, whole, pattern, fitting));
      return blocks;
    }
    Factor left = factors.get(0);
    Factor right = factors.get(1);
    add(
        blocks,
        relation,
        Side.of(world, left, pattern, true),
        Side.of(world, right, pattern, fitting));
    if (!fitting) {
      add(
          blocks,
          relation,
          Side.of(world, left, pattern, false),
          Side.of(world, right, List.of(), true));
    }
    return blocks;
  }

  private static void add(List<Block> blocks, int relation, Side one, Side other) {
    if (one.size() > 0 && other.size() > 0) {
      boolean inOrder = one.size() <= other.size();
      blocks.add(new Block(relation, inOrder ? one : other, inOrder ? other : one));
    }
  }

  /** Returns the arguments of the pair of a fact of the shorter side and one of the longer. */
  int[] arguments(World world, int inShorter, int inLonger) {
    int[] arguments = new int[world.program().relation(relation).arity()];
    shorter.fill(inShorter, arguments);
    longer.fill(inLonger, arguments);
    return arguments;
  }
}
