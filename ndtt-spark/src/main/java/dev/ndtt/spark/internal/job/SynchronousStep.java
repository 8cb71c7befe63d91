package dev.ndtt.spark.internal.job;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.backend.AdamStep;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.simd.Elementwise;
import dev.ndtt.internal.simd.Kernels;
import dev.ndtt.internal.weights.Weights;

/** The driver's step of Adam, up a gradient that the partitions have summed. */
final class SynchronousStep {
  private static final Elementwise KERNELS = Kernels.plain().elementwise();

  private SynchronousStep() {}

  /** Takes the step, unless the gradient's norm is not finite, and returns whether it did. */
  static boolean take(Weights weights, Sums gradient, AdamStep step) {
    double squares = 0;
    for (float[] values : gradient.arrays.values()) {
      squares += KERNELS.squaredNorm(values, 0, values.length);
    }
    double norm = step.scale() * Math.sqrt(squares);
    if (!Double.isFinite(norm)) {
      return false;
    }
    gradient.arrays.forEach(
        (name, values) -> {
          Tensor tensor = weights.tensor(Atom.parse(name));
          Tensor.Moments moments = tensor.moments();
          moments.setSteps(moments.steps() + 1);
          Elementwise.AdamRates rates =
              new Elementwise.AdamRates(
                  step.correctedRate(moments.steps()),
                  step.clippedScale(norm),
                  AdamStep.FIRST_DECAY,
                  AdamStep.SECOND_DECAY,
                  AdamStep.EPSILON);
          KERNELS.adam(
              tensor.values(), moments.first(), moments.second(), values, 0, values.length, rates);
          tensor.changed();
        });
    return true;
  }
}
