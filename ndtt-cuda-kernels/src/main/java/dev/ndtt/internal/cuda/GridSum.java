package dev.ndtt.internal.cuda;

import dev.ndtt.internal.cuda.driver.Arguments;
import dev.ndtt.internal.cuda.driver.Buffer;
import dev.ndtt.internal.cuda.driver.Gpu;
import dev.ndtt.internal.cuda.driver.Kernel;
import dev.ndtt.internal.cuda.plan.Plan;

/** Sums over a whole grid in double precision, and copies back that one number. */
final class GridSum {
  private final Kernel sumBlocks;
  private final Buffer sums;

  GridSum(Gpu gpu) {
    sumBlocks = gpu.kernel("sum_blocks");
    sums = gpu.newBuffer();
  }

  /** Runs a kernel that strides over its items, and whose last parameter takes each block's sum. */
  double of(Kernel kernel, int wantedBlocks, Arguments arguments) {
    int blocks = Math.min(wantedBlocks, Plan.THREADS);
    sums.reserve(2L * Plan.THREADS, 0);
    kernel.launch(blocks, Plan.THREADS, arguments.add(sums));
    sumBlocks.launch(1, Plan.THREADS, new Arguments().add(sums).add(blocks));
    double[] sum = new double[1];
    sums.read(0, sum);
    return sum[0];
  }
}
