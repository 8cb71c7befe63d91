package dev.ndtt.compiler.oracle;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the likelihood and the gradient of random compiled programs against the oracle. For a long
 * run, give {@code -Dndtt.random.programs=2000}; {@code -Dndtt.random.seed} is the first seed.
 */
class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("ndtt.random.programs", 30);
  private static final long FIRST_SEED = Long.getLong("ndtt.random.seed", 0);

  @Test
  void theCompiledProgramAgreesWithTheOracle(@TempDir Path folder) throws IOException {
    List<Long> illConditioned = new ArrayList<>();
    for (long seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++) {
      Comparison comparison = new Comparison(seed);
      try {
        if (comparison.run(folder)) {
          illConditioned.add(seed);
        }
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError(failure + "\n" + comparison.describe(), failure);
      }
    }
    assertTrue(
        illConditioned.size() <= 1 + PROGRAMS / 50,
        "too many cases are ill-conditioned for the test to tell much: " + illConditioned);
  }
}
