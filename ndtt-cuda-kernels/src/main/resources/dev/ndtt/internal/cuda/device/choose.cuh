// The normaliser of a choice: the log of the sum of exp(score) over all the options of all parts.
// A part's options are the ways to add one score from each of its factors, so its log sum is the
// sum of theirs. A warp takes one choice.

// `parts` is a list: a count of parts; for each a count of factors; for each its start and size.
struct ChooseJob {
  int firstItem, slot, parts;
};

struct Choose {
  static DEVICE float minusInfinity() { return __int_as_float(0xff800000); }

  static DEVICE float logSumOfFactor(const Block& block, const int* factor) {
    const float* scores = block.values + factor[0];
    float largest = minusInfinity(), sum = 0;
    for (int index = lane(); index < factor[1]; index += WARP) {
      largest = fmaxf(largest, scores[index]);
    }
    largest = maxLanes(largest);
    for (int index = lane(); index < factor[1]; index += WARP) {
      sum += expf(scores[index] - largest);
    }
    return largest + logf(sumLanes(sum));
  }

  // Moves past the part at `at`.
  static DEVICE float logSumOfPart(const Block& block, const int*& at) {
    float logSum = 0;
    for (int left = *at++; left > 0; left--, at += 2) {
      logSum += logSumOfFactor(block, at);
    }
    return logSum;
  }

  static DEVICE void forward(const Block& block) {
    if (Item<ChooseJob> item; block.find(item)) {
      const int* at = block.plan + item.job.parts;
      float logSum = minusInfinity();
      for (int left = *at++; left > 0; left--) {
        float part = logSumOfPart(block, at);
        if (part != minusInfinity()) {
          logSum = fmaxf(logSum, part) + log1pf(expf(-fabsf(logSum - part)));
        }
      }
      if (lane() == 0) {
        block.outputs[item.job.slot] = logSum;
      }
    }
  }

  // A score's adjoint is the chance of its part, times its own chance within its factor.
  static DEVICE void backward(const Block& block) {
    if (Item<ChooseJob> item; block.find(item)) {
      const int* at = block.plan + item.job.parts;
      float weight = block.slotWeight(item.job.slot), logSum = block.outputs[item.job.slot];
      for (int left = *at++; left > 0; left--) {
        const int* factor = at + 1;
        float part = logSumOfPart(block, at);
        float adjoint = part == minusInfinity() ? 0 : weight * expf(part - logSum);
        for (; factor < at; factor += 2) {
          float within = logSumOfFactor(block, factor);
          for (int score = factor[0] + lane(); score < factor[0] + factor[1]; score += WARP) {
            block.adjoints[score] = adjoint * expf(block.values[score] - within);
          }
        }
      }
    }
  }
};
