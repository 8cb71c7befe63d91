package dev.ndtt.internal.cuda.plan;

import dev.ndtt.NdttException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The routines that a program's kernels hold, as declared in the source that follows its PTX. */
public final class Routines {
  private static final Pattern FORMAT = Pattern.compile("(?m)#define NDTT_PLAN_FORMAT 1$");
  private static final Pattern DECLARATION =
      Pattern.compile("using (\\w+) = (.*);  // routine (\\d+)");
  private static final String ADVICE = "; compile the program again with --cuda";

  private record Routine(int number, boolean takesCells, boolean takesPools) {}

  private final Map<String, Routine> routines = new HashMap<>();

  public Routines(String ptx) {
    if (!FORMAT.matcher(ptx).find()) {
      throw new NdttException("the model's CUDA kernels are from another version of NDTT" + ADVICE);
    }
    for (Matcher declared = DECLARATION.matcher(ptx); declared.find(); ) {
      String type = declared.group(2);
      routines.put(
          declared.group(1),
          new Routine(
              Integer.parseInt(declared.group(3)),
              type.contains("CELLS=*/true"),
              type.contains("POOLS=*/true")));
    }
  }

  /** Returns the number by which a task asks for a routine of the given dimensions. */
  int number(String name, int... dimensions) {
    return find(name, dimensions).number();
  }

  /**
   * Fails unless a routine takes all the parts of the Sums that were read. One that was specialised
   * to have no cell, or no pool, would pass over it in silence.
   */
  void requireFit(Records read, String name, int... dimensions) {
    Routine routine = find(name, dimensions);
    if ((read.hadCells() && !routine.takesCells()) || (read.hadPools() && !routine.takesPools())) {
      throw new NdttException("the model's CUDA kernels lack a part of " + name + ADVICE);
    }
  }

  private Routine find(String name, int... dimensions) {
    StringBuilder key = new StringBuilder(name);
    for (int dimension : dimensions) {
      key.append('_').append(dimension);
    }
    Routine routine = routines.get(key.toString());
    if (routine == null) {
      throw new NdttException("the model's CUDA kernels lack the routine " + key + ADVICE);
    }
    return routine;
  }
}
