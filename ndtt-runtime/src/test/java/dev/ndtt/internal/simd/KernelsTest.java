package dev.ndtt.internal.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.ndtt.internal.simd.Elementwise.AdamRates;
import dev.ndtt.internal.simd.Products.Block;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the vector kernels against the plain ones, and both against the exact functions. */
class KernelsTest {
  private static final List<Kernels> BOTH = List.of(Kernels.plain(), Kernels.fastest());

  @BeforeAll
  static void theVectorKernelsAreInUse() {
    assertEquals(Optional.empty(), Kernels.whyNotVector());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void productsAgreeForEveryShapeOfTile(boolean largeTiles) {
    for (int width : new int[] {16, 32, 48, 64, 112}) {
      assertProductsAgree(new VectorProducts(largeTiles), width);
    }
  }

  private static void assertProductsAgree(Products vector, int width) {
    List<Products> both = List.of(new PlainProducts(), vector);
    for (int height : new int[] {1, 2, 5, 17, 67}) {
      for (int count : new int[] {1, 2, 3, 5, 67}) {
        int[] sources = IntStream.range(0, count).map(r -> 3 + 19 * r).toArray();
        int[] targets = IntStream.range(0, count).map(r -> 2_000 + width * r).toArray();
        int matrix = 10_000;
        assertAgree(
            both,
            18_000,
            (products, data) -> {
              Block block = new Block().set(data, matrix, width + 1, height, width);
              products.multiply(data, sources, 2, targets, count, block);
            });
        assertAgree(
            both,
            18_000,
            (products, data) -> {
              Block block = new Block().set(data, matrix, width - 3, height, width);
              products.outer(data, sources, 2, data, targets, count, block);
            });
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 48})
  void cellsPoolsAndAdamAgree(int width) {
    Drifts drifts = new Drifts();
    drifts.add(0, 0.5f, 3 * width);
    drifts.add(0, 2, 4 * width);
    assertAgree(
        10 * width,
        (kernels, data) -> {
          kernels.elementwise().multiply(data, 2 * width, data, 2 * width, 2 * width, width);
          kernels.cells().drift(drifts, width, data, data, data, 5 * width);
          float[] gradients = new float[3 * width];
          kernels.cells().driftBackward(drifts, width, data, gradients, data, data, 5 * width);
          System.arraycopy(gradients, 0, data, 7 * width, gradients.length);
        });
    assertAgree(
        Pooling.size(3, width) + width,
        (kernels, data) -> {
          int out = Pooling.size(3, width);
          for (int i = 0; i < 3 * width; i++) {
            data[i] = Math.abs(data[i]);
          }
          kernels.pooling().pool(data, 0, 3, width, 1.7f, data, out);
          data[out] = kernels.pooling().poolBackward(data, 0, 3, width, 1.7f, data, out);
          kernels.elementwise().clear(data, 3 * width, out - 3 * width);
        });
    assertAgree(
        2 * width,
        (kernels, data) -> {
          AdamRates rates = new AdamRates(0.1f, 0.5f, 0.9f, 0.999f, 1e-8f);
          float[][] moments = new float[2][width];
          kernels.elementwise().adam(data, moments[0], moments[1], data, width, width, rates);
          kernels.elementwise().adam(data, moments[0], moments[1], data, 0, width, rates);
        });
  }

  @Test
  void functionsAreAccurateFromTinyToHuge() {
    float[] xs = new float[1_024];
    for (int i = 2; i < xs.length; i++) {
      xs[i] = (float) ((i % 2 == 0 ? 1 : -1) * Math.exp((i - 700) / 30.0));
    }
    xs[1] = Float.MAX_VALUE;
    for (Kernels kernels : BOTH) {
      float[] tanh = xs.clone();
      float[] sigmoid = xs.clone();
      float[] softplus = new float[2 * xs.length];
      System.arraycopy(xs, 0, softplus, 0, xs.length);
      kernels.elementwise().tanh(tanh, 0, xs.length);
      kernels.elementwise().sigmoid(sigmoid, 0, xs.length);
      kernels.softplus().apply(softplus, 0, 0, 0, xs.length);
      assertEquals(0, tanh[0], "padding must stay 0");
      for (int i = 0; i < xs.length; i++) {
        double slope = 1 / (1 + Math.exp(-xs[i]));
        double soft = Math.max(xs[i], 0) + Math.log1p(Math.exp(-Math.abs(xs[i])));
        assertEquals(Math.tanh(xs[i]), tanh[i], 3e-7);
        assertEquals(slope, sigmoid[i], 1e-6 * slope + 1e-25);
        assertEquals(soft, softplus[i], 1e-6 * soft + 1e-25);
        assertEquals(slope, softplus[xs.length + i], 1e-6 * slope + 1e-25);
      }
    }
  }

  @Test
  void poolingNeitherOverflowsNorLeavesARestWhereTermsCancel() {
    float[] first = {3e37f, 3e-30f, 0.7f, 0, -2};
    float[] second = {4e37f, 4e-30f, -0.7f, 0, 0};
    float[] pooled = {5e37f, 5e-30f, 0, 0, -2};
    for (Kernels kernels : BOTH) {
      float[] tape = new float[Pooling.size(2, 16)];
      System.arraycopy(first, 0, tape, 0, first.length);
      System.arraycopy(second, 0, tape, 16, second.length);
      float[] out = new float[16];
      kernels.pooling().pool(tape, 0, 2, 16, 2, out, 0);
      for (int i = 0; i < pooled.length; i++) {
        assertEquals(pooled[i], out[i], 1e-6 * Math.abs(pooled[i]));
      }
    }
  }

  @Test
  void poolingMatchesFiniteDifferences() {
    double[] point = {0.9, -0.3, 0.5, 2.4};
    for (Kernels kernels : BOTH) {
      float[] tape = new float[Pooling.size(3, 16)];
      float[] row = new float[16];
      IntStream.range(0, 3).forEach(i -> tape[16 * i] = (float) point[i]);
      kernels.pooling().pool(tape, 0, 3, 16, (float) point[3], row, 0);
      row[0] = 1;
      float ofBeta = kernels.pooling().poolBackward(tape, 0, 3, 16, (float) point[3], row, 0);
      for (int i = 0; i < point.length; i++) {
        double[] moved = point.clone();
        moved[i] += 1e-7;
        assertEquals((pool(moved) - pool(point)) / 1e-7, i < 3 ? tape[16 * i] : ofBeta, 1e-5);
      }
    }
  }

  /** The pool of three inputs with a positive sum; beta comes last. */
  private static double pool(double[] point) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      sum += Math.copySign(Math.pow(Math.abs(point[i]), point[3]), point[i]);
    }
    return Math.pow(sum, 1 / point[3]);
  }

  /** The JIT may decline to inline such a method, and then allocates on every call. */
  @ParameterizedTest
  @ValueSource(
      classes = {
        VectorCells.class,
        VectorElementwise.class,
        VectorMath.class,
        VectorMultiplyTiles.class,
        VectorOuterTiles.class,
        VectorPooling.class,
        VectorProducts.class,
        VectorSoftplus.class
      })
  void noMethodTakesOrReturnsAVector(Class<?> kernels) {
    for (Method method : kernels.getDeclaredMethods()) {
      assertFalse(method.toString().contains("jdk.incubator"), method.toString());
    }
  }

  private static void assertAgree(int length, BiConsumer<Kernels, float[]> work) {
    assertAgree(BOTH, length, work);
  }

  private static <T> void assertAgree(List<T> both, int length, BiConsumer<T, float[]> work) {
    Random random = new Random(length);
    float[] plain = new float[length];
    for (int i = 0; i < length; i++) {
      plain[i] = 2 * random.nextFloat() - 1;
    }
    float[] vector = plain.clone();
    work.accept(both.get(0), plain);
    work.accept(both.get(1), vector);
    assertArrayEquals(plain, vector, 1e-5f);
  }
}
