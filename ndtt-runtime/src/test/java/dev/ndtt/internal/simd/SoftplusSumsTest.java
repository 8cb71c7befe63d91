package dev.ndtt.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoftplusSumsTest {
  /** The shifts run from where one term of the series serves to where it diverges. */
  @ParameterizedTest
  @ValueSource(ints = {1, 17, 2_500})
  void sumsAndSlopesAreThoseOfEveryPair(int count) {
    Random random = new Random(count);
    float[] list = new float[2 * count];
    for (int j = 0; j < count; j++) {
      list[2 * j + 1] = 6 * random.nextFloat() - 6;
    }
    for (Kernels kernels : List.of(Kernels.plain(), Kernels.fastest())) {
      SoftplusSums sums = new SoftplusSums(kernels);
      sums.begin(list, 1, 2, count, 0.5f, 50);
      double[] slopes = new double[count];
      for (double shift = -25; shift < 3; shift += 0.5) {
        double sum = 0;
        double slope = 0;
        for (int j = 0; j < count; j++) {
          double rate = Math.exp(shift + 0.5 * list[2 * j + 1]);
          sum += Math.log1p(rate);
          slope += rate / (1 + rate);
          slopes[j] += rate / (1 + rate);
        }
        assertEquals(sum, sums.sum(shift, true), 1e-6 * sum);
        assertEquals(slope, sums.slope(), 1e-6 * slope);
      }
      sums.endShifts();
      for (int j = 0; j < count; j++) {
        assertEquals(slopes[j], sums.slope(j), 1e-6 * slopes[j]);
      }
    }
  }

  @Test
  void aScoreThatIsNoNumberIsNotHidden() {
    SoftplusSums sums = new SoftplusSums(Kernels.fastest());
    sums.begin(new float[] {-30, Float.NaN, -20}, 0, 1, 3, 1, 50);
    assertTrue(Double.isNaN(sums.sum(-5, false)));
  }
}
