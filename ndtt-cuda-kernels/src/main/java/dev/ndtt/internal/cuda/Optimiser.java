package dev.ndtt.internal.cuda;

import dev.ndtt.internal.backend.AdamStep;
import dev.ndtt.internal.cuda.driver.Arguments;
import dev.ndtt.internal.cuda.driver.Buffer;
import dev.ndtt.internal.cuda.driver.Gpu;
import dev.ndtt.internal.cuda.driver.Kernel;
import dev.ndtt.internal.cuda.plan.Plan;
import java.util.List;

/** Takes Adam's steps on the device. Only the gradient's norm comes back. */
final class Optimiser {
  private final Weights weights;
  private final Kernel addGradient;
  private final Kernel sumSquares;
  private final Kernel adam;
  private final GridSum gridSum;
  private final CudaGradient total;

  Optimiser(Gpu gpu, Weights weights) {
    this.weights = weights;
    addGradient = gpu.kernel("add_gradient");
    sumSquares = gpu.kernel("sum_squares");
    adam = gpu.kernel("adam");
    gridSum = new GridSum(gpu);
    total = new CudaGradient(gpu);
  }

  double step(List<CudaGradient> gradients, AdamStep step) {
    CudaGradient sum = gradients.size() == 1 ? gradients.get(0) : addUp(gradients);
    double squares = gridSum.of(sumSquares, sum.blocks(), append(new Arguments(), sum));
    double norm = Math.abs(step.scale()) * Math.sqrt(squares);
    if (Double.isFinite(norm)) {
      Arguments arguments =
          append(weights.beginStep(sum.tensors()), sum)
              .struct(
                  step.rate(),
                  step.clippedScale(norm),
                  AdamStep.FIRST_DECAY,
                  AdamStep.SECOND_DECAY,
                  AdamStep.EPSILON);
      adam.launch(sum.blocks(), Plan.THREADS, arguments);
    }
    return norm;
  }

  private CudaGradient addUp(List<CudaGradient> gradients) {
    total.reset(
        gradients.stream().flatMap(gradient -> gradient.tensors().stream()).distinct().toList(),
        weights.lines());
    Buffer slopes = total.slopes();
    slopes.fill(0, (long) total.lines() * Plan.WARP, 0);
    for (CudaGradient gradient : gradients) {
      Arguments arguments = append(new Arguments().add(slopes, total.used()), gradient);
      addGradient.launch(gradient.blocks(), Plan.THREADS, arguments);
    }
    return total;
  }

  private static Arguments append(Arguments arguments, CudaGradient gradient) {
    return arguments.add(gradient.slopes(), gradient.used()).add(gradient.lines());
  }
}
