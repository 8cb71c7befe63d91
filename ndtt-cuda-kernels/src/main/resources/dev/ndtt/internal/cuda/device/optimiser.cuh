// The optimiser's step, and the sums that it reports. A warp takes one line of weights. A line that
// the gradient does not use is skipped, and keeps its moments and its count of steps.

DEVICE int threadOfGrid() { return blockIdx.x * THREADS + threadIdx.x; }

KERNEL add_gradient(float* total, int* totalUsed, const float* gradient, const int* used, int lines) {
  int weight = threadOfGrid(), line = weight / WARP;
  if (line < lines && used[line] != 0) {
    total[weight] += gradient[weight];
    if (lane() == 0) {
      totalUsed[line] = 1;
    }
  }
}

// Writes the sum over the threads of this block to sums[blockIdx.x].
DEVICE void writeSumOfBlock(double own, double* sums) {
  __shared__ double ofWarp[WARPS];
  own = sumLanes(own);
  if (lane() == 0) {
    ofWarp[warp()] = own;
  }
  __syncthreads();
  if (threadIdx.x == 0) {
    for (int other = 1; other < WARPS; other++) {
      own += ofWarp[other];
    }
    sums[blockIdx.x] = own;
  }
}

KERNEL sum_squares(const float* gradient, const int* used, int lines, double* sums) {
  double sum = 0;
  for (int weight = threadOfGrid(); weight / WARP < lines; weight += gridDim.x * THREADS) {
    double slope = used[weight / WARP] != 0 ? gradient[weight] : 0;
    sum += slope * slope;
  }
  writeSumOfBlock(sum, sums);
}

// One block leaves the sum of the blocks' sums in the first of them.
KERNEL sum_blocks(double* sums, int count) {
  writeSumOfBlock(int(threadIdx.x) < count ? sums[threadIdx.x] : 0, sums);
}

struct Optimised {
  float *weights, *firstMoments, *secondMoments;
  int* steps;
};

struct Adam {
  float rate, scale, firstDecay, secondDecay, epsilon;
};

// Fuses the scaling of the gradient, both moments, the correction of their start, and the step.
KERNEL adam(Optimised state, const float* gradient, const int* used, int lines, Adam step) {
  int weight = threadOfGrid(), line = weight / WARP;
  if (line < lines && used[line] != 0) {
    float rate = 0;
    if (lane() == 0) {
      int steps = ++state.steps[line];
      rate = step.rate * sqrtf(-expm1f(steps * logf(step.secondDecay))) /
             -expm1f(steps * logf(step.firstDecay));
    }
    rate = __shfl_sync(ALL_LANES, rate, 0);
    float slope = step.scale * gradient[weight];
    float first = step.firstDecay * state.firstMoments[weight] + (1 - step.firstDecay) * slope;
    float second =
        step.secondDecay * state.secondMoments[weight] + (1 - step.secondDecay) * slope * slope;
    state.firstMoments[weight] = first;
    state.secondMoments[weight] = second;
    state.weights[weight] += rate * first / (sqrtf(second) + step.epsilon);
  }
}
