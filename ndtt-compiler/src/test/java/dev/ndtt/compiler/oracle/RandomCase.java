package dev.ndtt.compiler.oracle;

import dev.ndtt.compiler.rewrite.Programs;
import dev.ndtt.data.Sequence;
import java.util.ArrayList;
import java.util.List;

/** A random program, and the oracle for it and for sequences that it can produce. */
record RandomCase(RandomProgram program, Oracle oracle) {

  /** Returns the case of a seed. It has at least one scored event. */
  static RandomCase draw(long seed) {
    Dice dice = new Dice(seed);
    while (true) {
      RandomProgram program = new RandomProgram(dice);
      Grounder grounder = new Grounder(Programs.schema(program.text()), program.inputs());
      boolean together = dice.chance(0.3);
      List<Sequence> sequences = new ArrayList<>();
      for (int n = dice.between(1, 3); n > 0; n--) {
        RandomSequence.draw("s" + n, dice, program, grounder, together).ifPresent(sequences::add);
      }
      Oracle oracle = new Oracle(grounder, sequences, together);
      if (oracle.score(Weights.random(0)).events > 0) {
        return new RandomCase(program, oracle);
      }
    }
  }
}
