package dev.ndtt.internal.cuda.plan;

import dev.ndtt.NdttException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The routines that a program's kernels hold, as listed in the source that follows its PTX. */
public final class Routines {
  private static final String FORMAT = "#define NDTT_PLAN_FORMAT 1";
  private static final Pattern ENTRY = Pattern.compile("(?m)^//\\|// routine (\\d+): ([a-z0-9 ]+)");
  private static final String ADVICE = "; compile the program again with --cuda";

  private final Map<String, Integer> numbers = new HashMap<>();

  public Routines(String ptx) {
    if (ptx.lines().noneMatch(line -> line.endsWith(FORMAT))) {
      throw new NdttException("the model's CUDA kernels are from another version of NDTT" + ADVICE);
    }
    for (Matcher entry = ENTRY.matcher(ptx); entry.find(); ) {
      numbers.put(entry.group(2), Integer.valueOf(entry.group(1)));
    }
  }

  /** Returns the number by which a task asks for a routine of the given dimensions. */
  int number(String name, int... dimensions) {
    StringBuilder key = new StringBuilder(name);
    for (int dimension : dimensions) {
      key.append(' ').append(dimension);
    }
    Integer number = numbers.get(key.toString());
    if (number == null) {
      throw new NdttException("the model's CUDA kernels lack the routine '" + key + "'" + ADVICE);
    }
    return number;
  }
}
