package dev.ndtt.compiler.oracle;

import dev.ndtt.internal.store.Safetensors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Tensors by their keys in a weights file. Each is made when it is first asked for. */
final class Weights {
  private final BiFunction<String, List<Integer>, double[]> source;
  private final Map<String, double[]> values = new HashMap<>();
  private final Map<String, List<Integer>> shapes = new HashMap<>();

  private Weights(BiFunction<String, List<Integer>, double[]> source) {
    this.source = source;
  }

  /** Returns a file's tensors; one that it lacks is zero. */
  static Weights of(Map<String, Safetensors.Entry> tensors) {
    return new Weights(
        (key, shape) -> {
          Safetensors.Entry entry = tensors.get(key);
          if (entry == null) {
            return new double[size(shape)];
          }
          if (!entry.shape().equals(shape)) {
            throw new AssertionError(key + " has shape " + entry.shape() + ", not " + shape);
          }
          return IntStream.range(0, size(shape)).mapToDouble(i -> entry.values()[i]).toArray();
        });
  }

  /** Returns numbers between -1 and 1 that single precision holds exactly. */
  static Weights random(long seed) {
    return new Weights(
        (key, shape) -> {
          Random random = new Random(new Random(seed).nextLong() + 1_000_003L * key.hashCode());
          return random.doubles(size(shape) + 1, -1, 1).skip(1).map(x -> (float) x).toArray();
        });
  }

  /** Returns these weights with all tensors but the given ones zero. */
  Weights only(Set<String> keys) {
    return new Weights(
        (key, shape) -> keys.contains(key) ? get(key, shape) : new double[size(shape)]);
  }

  /** Returns these weights moved along a direction. */
  Weights plus(double step, Weights direction) {
    return new Weights(
        (key, shape) -> {
          double[] from = get(key, shape);
          double[] along = direction.get(key, shape);
          return IntStream.range(0, from.length)
              .mapToDouble(i -> from[i] + step * along[i])
              .toArray();
        });
  }

  double[] get(String key, List<Integer> shape) {
    List<Integer> earlier = shapes.putIfAbsent(key, shape);
    if (earlier != null && !earlier.equals(shape)) {
      throw new AssertionError(key + " is used with shapes " + earlier + " and " + shape);
    }
    return values.computeIfAbsent(key, unused -> source.apply(key, shape));
  }

  /** Returns the inner product with other weights, over the tensors that have been asked for. */
  double dot(Weights other) {
    double sum = 0;
    for (Map.Entry<String, List<Integer>> tensor : shapes.entrySet()) {
      double[] mine = values.get(tensor.getKey());
      double[] theirs = other.get(tensor.getKey(), tensor.getValue());
      sum += IntStream.range(0, mine.length).mapToDouble(i -> mine[i] * theirs[i]).sum();
    }
    return sum;
  }

  /** Returns the shapes of the tensors that have been asked for, by key. */
  Map<String, List<Integer>> used() {
    return new TreeMap<>(shapes);
  }

  /** Returns the tensors that have been asked for, as a weights file holds them. */
  Map<String, Safetensors.Entry> entries() {
    Map<String, Safetensors.Entry> entries = new TreeMap<>();
    shapes.forEach(
        (key, shape) -> {
          double[] exact = values.get(key);
          float[] rounded = new float[exact.length];
          for (int i = 0; i < exact.length; i++) {
            rounded[i] = (float) exact[i];
          }
          entries.put(key, new Safetensors.Entry(shape, rounded));
        });
    return entries;
  }

  private static int size(List<Integer> shape) {
    return shape.stream().reduce(1, (a, b) -> a * b);
  }
}
