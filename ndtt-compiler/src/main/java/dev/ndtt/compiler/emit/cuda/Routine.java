package dev.ndtt.compiler.emit.cuda;

import java.util.List;
import java.util.Set;

/**
 * One specialised device function.
 *
 * @param key its name in the source, by which the back end asks for it
 * @param type its C++ type, which has a static function for each pass
 * @param tiled whether those functions take the block's tiles of shared memory
 * @param rules the numbers of the rules that it was specialised for
 */
record Routine(String key, String type, Set<Pass> passes, boolean tiled, List<String> rules) {
  /** A kernel that dispatches to routines, with the sentence that heads it. */
  enum Pass {
    FORWARD("Computes the values and the outputs of one level of a graph."),
    BACKWARD("Writes the edges of one level, given the adjoints of its values."),
    LEARN("Sums the gradients of the matrices over a whole segment.");

    private final String purpose;

    Pass(String purpose) {
      this.purpose = purpose;
    }

    String purpose() {
      return purpose;
    }
  }
}
