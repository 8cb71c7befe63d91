package dev.ndtt.spark.internal.job;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.store.Safetensors.Entry;
import dev.ndtt.internal.weights.Weights;
import java.nio.FloatBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Tensors on their way between driver and tasks. Each is one array: its share in an average, then
 * its values, and, if the optimiser's state goes along, its steps and both its moments. All are
 * multiplied by the share, so that the sum of such arrays holds their weighted mean.
 */
final class Replica {
  private Replica() {}

  static Sums of(Weights weights, boolean withMoments) {
    Sums replica = new Sums();
    weights.tensors().forEach(tensor -> replica.add(tensor.name(), pack(tensor, 1, withMoments)));
    return replica;
  }

  static float[] pack(Tensor tensor, int share, boolean withMoments) {
    int size = tensor.size();
    FloatBuffer out = FloatBuffer.allocate(withMoments ? 2 + 3 * size : 1 + size);
    out.put(1).put(tensor.values(), 0, size);
    if (withMoments) {
      Tensor.Moments moments = tensor.moments();
      out.put((float) moments.steps()).put(moments.first(), 0, size).put(moments.second(), 0, size);
    }
    float[] packed = out.array();
    for (int i = 0; i < packed.length; i++) {
      packed[i] *= (float) share;
    }
    return packed;
  }

  /** Returns new weights for the same program as some others. */
  static Weights toWeights(Sums replica, Weights like) {
    Weights weights =
        new Weights(like.schema(), like.uses(), like.start(), entries(replica, like, 1));
    weights
        .tensors()
        .forEach(
            tensor -> unpack(Objects.requireNonNull(replica.arrays.get(tensor.name())), tensor));
    return weights;
  }

  /** Replaces the tensors that a replica holds. */
  static void into(Weights weights, Sums replica) {
    replica.arrays.forEach((name, packed) -> unpack(packed, weights.tensor(Atom.parse(name))));
  }

  /** Gives the arrays their tensors' shapes, leaving out so many numbers at the start of each. */
  static Map<String, Entry> entries(Sums sums, Weights like, int skipped) {
    Map<String, Entry> entries = new TreeMap<>();
    sums.arrays.forEach(
        (name, packed) -> {
          var shape = like.uses().of(Atom.parse(name)).orElseThrow().name().shape();
          float[] values = new float[shape.stream().reduce(1, (a, b) -> a * b)];
          System.arraycopy(packed, skipped, values, 0, values.length);
          entries.put(name, new Entry(shape, values));
        });
    return entries;
  }

  private static void unpack(float[] packed, Tensor tensor) {
    float[] mean = new float[packed.length];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = packed[i] / packed[0];
    }
    int size = tensor.size();
    FloatBuffer in = FloatBuffer.wrap(mean).position(1).get(tensor.values(), 0, size);
    if (in.hasRemaining()) {
      Tensor.Moments moments = tensor.moments();
      moments.setSteps(Math.round(in.get()));
      in.get(moments.first(), 0, size).get(moments.second(), 0, size);
    }
    tensor.changed();
  }
}
