// Intensities: the Sum of an event's last row, fused with the softplus and then the log or the
// weighted sum. The task's parameter is tau. If it has a weight, its edges come before the Sum's.

template <bool CELLS, bool POOLS>
using ScoreSum = Sum<1, 1, CELLS, POOLS>;

template <class Score>
DEVICE void scoreBackward(const Score& score, float adjoint, const Slopes& slopes) {
  float* edges = score.block.edges + score.job.edge;
  if (score.block.task.parameter != 0) {
    edges[score.point] = adjoint * slopes.byLogTau;
    edges += score.job.points;
  }
  score.backward(adjoint * slopes.byScore, edges);
}

// Writes to the slots from `out` on. With ExpLink, those are the scores themselves.
template <class Score, class Link>
struct LogIntensity {
  static DEVICE Slopes at(const Score& score) {
    return Link(score.block.scalar(score.block.task.parameter)).logIntensity(score.value());
  }

  static DEVICE void forward(const Block& block) {
    if (Item<SumJob> item; block.find(item)) {
      block.outputs[item.job.out + item.index] = at({block, item.job, item.index, 0}).value;
    }
  }

  static DEVICE void backward(const Block& block) {
    if (Item<SumJob> item; block.find(item)) {
      Score score{block, item.job, item.index, 0};
      scoreBackward(score, block.slotWeight(item.job.out + item.index), at(score));
    }
  }
};

// A warp takes some of a total's Sums at one point. The gather kernel adds up the parts.
struct TotalJob {
  int firstItem, sums, count, scale, edge;
};

template <class Score, class Link>
struct Total {
  static DEVICE void forward(const Block& block) {
    if (Item<TotalJob> item; block.find(item)) {
      Link link(block.scalar(block.task.parameter));
      const SumJob* sums = reinterpret_cast<const SumJob*>(block.plan + item.job.sums);
      int point = item.index / WARP;
      float total = 0;
      for (int index = lane(); index < item.job.count; index += WARP) {
        total += link.intensity(Score{block, sums[index], point, 0}.value()).value;
      }
      total = sumLanes(total);
      if (lane() == 0) {
        block.edges[item.job.edge + point] = __int_as_float(item.job.scale) * total;
      }
    }
  }

  // Nothing is summed on the way back, so a thread takes one Sum, whose `step` holds the scale.
  static DEVICE void backward(const Block& block) {
    if (Item<SumJob> item; block.find(item)) {
      Score score{block, item.job, item.index, 0};
      float weight = block.slotWeight(item.job.firstPoint + item.index);
      Slopes slopes = Link(block.scalar(block.task.parameter)).intensity(score.value());
      scoreBackward(score, __int_as_float(item.job.step) * weight, slopes);
    }
  }
};

// Keeps a score that a product or a choice uses many times. A factor's scores lie side by side, and
// its points `step` apart.
template <class Score>
struct Factor {
  static DEVICE void forward(const Block& block) {
    if (Item<SumJob> item; block.find(item)) {
      block.values[item.job.out + item.index * item.job.step] =
          Score{block, item.job, item.index, 0}.value();
    }
  }

  static DEVICE void backward(const Block& block) {
    if (Item<SumJob> item; block.find(item)) {
      float adjoint = block.adjoints[item.job.out + item.index * item.job.step];
      Score{block, item.job, item.index, 0}.backward(adjoint, block.edges + item.job.edge);
    }
  }
};

// A warp takes one score of one factor at one point, and runs over the other factor: there is no
// list of pairs. Backward, each factor has a job, and `edge` is negative unless it sums tau's too.
struct ProductJob {
  int firstItem, own, ownCount, other, otherCount, firstPoint, points, edge;
};

template <class Link>
struct Product {
  static DEVICE Slopes sumOverOther(const Block& block, const ProductJob& job, int own, int point) {
    Link link(block.scalar(block.task.parameter));
    float score = block.values[job.own + point * job.ownCount + own];
    const float* others = block.values + job.other + point * job.otherCount;
    Slopes sum{0, 0, 0};
    for (int other = lane(); other < job.otherCount; other += WARP) {
      Slopes pair = link.intensity(score + others[other]);
      sum = {sum.value + pair.value, sum.byScore + pair.byScore, sum.byLogTau + pair.byLogTau};
    }
    return sum;
  }

  static DEVICE void forward(const Block& block) {
    if (Item<ProductJob> item; block.find(item)) {
      const ProductJob& job = item.job;
      int index = item.index / WARP;
      float total = sumLanes(sumOverOther(block, job, index / job.points, index % job.points).value);
      if (lane() == 0) {
        block.edges[job.edge + index] = total;
      }
    }
  }

  static DEVICE void backward(const Block& block) {
    if (Item<ProductJob> item; block.find(item)) {
      const ProductJob& job = item.job;
      int index = item.index / WARP, own = index / job.points, point = index % job.points;
      Slopes part = sumOverOther(block, job, own, point);
      float byScore = sumLanes(part.byScore);
      float byLogTau = job.edge >= 0 ? sumLanes(part.byLogTau) : 0;
      if (lane() == 0) {
        float weight = block.slotWeight(job.firstPoint + point);
        block.adjoints[job.own + point * job.ownCount + own] = weight * byScore;
        if (job.edge >= 0) {
          block.edges[job.edge + index] = weight * byLogTau;
        }
      }
    }
  }
};
