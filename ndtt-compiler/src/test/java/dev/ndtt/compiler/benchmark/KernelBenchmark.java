package dev.ndtt.compiler.benchmark;

import static jdk.incubator.vector.FloatVector.SPECIES_PREFERRED;

import dev.ndtt.internal.simd.Elementwise.AdamRates;
import dev.ndtt.internal.simd.Kernels;
import dev.ndtt.internal.simd.Pooling;
import dev.ndtt.internal.simd.Products.Block;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The kernels under JMH, at the sizes of taxi's update. The peak is a loop of nothing but fused
 * multiply-adds; a kernel's share counts each arithmetic instruction that it needs as one of those.
 */
@State(Scope.Thread)
public class KernelBenchmark {
  private static final int ROWS = 8;
  private static final int INPUTS = 64;
  private static final int GATES = 7 * INPUTS;
  private static final int VALUES = 2_048;
  private static final int POOLED = 5;
  private static final int ROUNDS = 1_000;

  private final Kernels kernels = Kernels.fastest();
  private final float[] random = random(INPUTS * GATES);
  private final float[] data = random(ROWS * (INPUTS + GATES) + Pooling.size(POOLED, GATES));
  private final float[][] moments = new float[2][VALUES];
  private final int[] sources = IntStream.range(0, ROWS).map(row -> row * INPUTS).toArray();
  private final int[] targets =
      IntStream.range(0, ROWS).map(row -> ROWS * INPUTS + row * GATES).toArray();
  private final Block forward = new Block().set(random, 0, GATES, INPUTS, GATES);
  private final Block gradient = new Block().set(random(INPUTS * GATES), 0, INPUTS, GATES, INPUTS);
  private final AdamRates rates = new AdamRates(1e-6f, 1, 0.9f, 0.999f, 1e-8f);

  static void run(Bench bench) throws RunnerException {
    Map<String, Integer> operations = new LinkedHashMap<>();
    operations.put("peak", 10 * ROUNDS * SPECIES_PREFERRED.length());
    operations.put("multiply", ROWS * INPUTS * GATES);
    operations.put("multiplyOne", INPUTS * GATES);
    operations.put("outer", ROWS * INPUTS * GATES);
    operations.put("tanh", 20 * VALUES);
    operations.put("softplus", 35 * VALUES);
    operations.put("pool", (42 * POOLED + 39) * GATES);
    operations.put("adam", 14 * VALUES);
    double peak = 0;
    for (Map.Entry<String, Integer> kernel : operations.entrySet()) {
      double rate = kernel.getValue() * callsPerSecond(kernel.getKey());
      peak = peak == 0 ? rate : peak;
      Bench.print(
          "%-12s %5.0f GFLOP/s  %3.0f%% of the peak",
          kernel.getKey(), 2 * rate / 1e9, 100 * rate / peak);
    }
  }

  private static double callsPerSecond(String method) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(KernelBenchmark.class.getName() + "." + method + "$")
                .forks(1)
                .warmupIterations(2)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(200))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getMax();
  }

  @Benchmark
  public void peak() {
    FloatVector x = FloatVector.fromArray(SPECIES_PREFERRED, random, 0);
    FloatVector a = x.add(1);
    FloatVector b = x.add(2);
    FloatVector c = x.add(3);
    FloatVector d = x.add(4);
    FloatVector e = x.add(5);
    FloatVector f = x.add(6);
    FloatVector g = x.add(7);
    FloatVector h = x.add(8);
    FloatVector i = x.add(9);
    FloatVector j = x.add(10);
    for (int round = 0; round < ROUNDS; round++) {
      a = x.fma(x, a);
      b = x.fma(x, b);
      c = x.fma(x, c);
      d = x.fma(x, d);
      e = x.fma(x, e);
      f = x.fma(x, f);
      g = x.fma(x, g);
      h = x.fma(x, h);
      i = x.fma(x, i);
      j = x.fma(x, j);
    }
    a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).intoArray(data, 0);
  }

  @Benchmark
  public void multiply() {
    kernels.products().multiply(data, sources, 0, targets, ROWS, forward);
  }

  @Benchmark
  public void multiplyOne() {
    kernels.products().multiply(data, sources, 0, targets, 1, forward);
  }

  @Benchmark
  public void outer() {
    kernels.products().outer(data, targets, 0, data, sources, ROWS, gradient);
  }

  @Benchmark
  public void tanh() {
    System.arraycopy(random, 0, data, 0, VALUES);
    kernels.elementwise().tanh(data, 0, VALUES);
  }

  @Benchmark
  public void softplus() {
    kernels.softplus().apply(data, 0, 0, VALUES, VALUES);
  }

  @Benchmark
  public void pool() {
    System.arraycopy(random, 0, data, 0, POOLED * GATES);
    kernels.pooling().pool(data, 0, POOLED, GATES, 1.5f, moments[0], 0);
  }

  @Benchmark
  public void adam() {
    kernels.elementwise().adam(data, moments[0], moments[1], random, 0, VALUES, rates);
  }

  private static float[] random(int length) {
    SplittableRandom source = new SplittableRandom(length);
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) source.nextGaussian();
    }
    return values;
  }
}
