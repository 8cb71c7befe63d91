// A new version of a cell: the gather of its gates, their increments, the pooling of those and the
// harmonic mean of the decays, fused. The backward pass computes the gates again, which is cheaper
// than keeping them. A thread takes one element of one cell.
//
// The edges are the old cell's vectors, if there is one; then for each rule beta's, if it has one
// and pools; and the gates of each instantiation.

struct UpdateJob {
  int firstItem, record, edge;
};

// delta = (sigmoid(f) - 1) * old + sigmoid(i) * (2 sigmoid(z) - 1), from the gates f, i and z.
struct Increment {
  float forgotten, input, candidate, old;

  DEVICE Increment(const float* gates, float old)
      : forgotten(sigmoid(-gates[0])),
        input(sigmoid(gates[1])),
        candidate(tanhf(gates[2] / 2)),
        old(old) {}

  DEVICE float value() const { return input * candidate - forgotten * old; }

  // Writes the gates' edges, and returns the adjoint of the old value.
  DEVICE float backward(float adjoint, float* edge, int stride) const {
    edge[0] = adjoint * old * forgotten * (1 - forgotten);
    edge[stride] = adjoint * candidate * input * (1 - input);
    edge[2 * stride] = adjoint * input * (1 - candidate * candidate) / 2;
    return -adjoint * forgotten;
  }
};

// One element of the GATES gates of the instantiation at `at`, which moves past it.
template <int GATES, int DIMENSION>
struct Gates {
  float gate[GATES] = {};

  DEVICE Gates(const Block& block, const int*& at, int element) {
    for (int left = *at++; left > 0; left--) {
      const float* term = block.values + (*at++ >> 1) + element;
      for (int index = 0; index < GATES; index++) {
        gate[index] += term[index * PADDED<DIMENSION>];
      }
    }
  }
};

// The head of an update's record.
struct UpdateRecord {
  int out, oldCell, age, rules;
};

template <int DIMENSION>
struct DiscreteUpdate {
  const Block& block;
  int element;
  UpdateRecord record;
  const int* firstRule;
  float old;

  DEVICE DiscreteUpdate(const Block& block, const Item<UpdateJob>& item)
      : block(block),
        element(item.index),
        record(*reinterpret_cast<const UpdateRecord*>(block.plan + item.job.record)),
        firstRule(block.plan + item.job.record + 4),
        old(record.oldCell == 0 ? 0 : block.values[(record.oldCell >> 1) + element]) {}

  DEVICE Increment increment(const int*& at) const {
    return Increment(Gates<3, DIMENSION>(block, at, element).gate, old);
  }

  DEVICE Pool pool(const int*& at) const {
    int count = at[1];
    Pool pool(block.scalar(at[0]), count);
    for (at += 2; count > 0; count--) {
      pool.add(increment(at).value());
    }
    return pool;
  }

  static DEVICE void forward(const Block& block) {
    if (Item<UpdateJob> item; block.find(item)) {
      DiscreteUpdate update(block, item);
      float cell = update.old;
      const int* at = update.firstRule;
      for (int left = update.record.rules; left > 0; left--) {
        cell += update.pool(at).value();
      }
      block.values[update.record.out + item.index] = cell;
    }
  }

  static DEVICE void backward(const Block& block) {
    if (Item<UpdateJob> item; block.find(item)) {
      DiscreteUpdate(block, item).writeEdges(block.edges + item.job.edge + item.index);
    }
  }

  DEVICE void writeEdges(float* oldEdge) const {
    float adjoint = block.adjoints[record.out + element], oldAdjoint = adjoint;
    float* edge = oldEdge + (record.oldCell != 0 ? DIMENSION : 0);
    const int* at = firstRule;
    for (int left = record.rules; left > 0; left--) {
      int count = at[1], beta = count > 1 ? at[0] : 0;
      const int* instantiation = at + 2;
      Pool pooled = pool(at);
      float* betaEdge = edge;
      float betaAdjoint = pooled.rootAdjoint(adjoint);
      for (edge += beta != 0 ? DIMENSION : 0; count > 0; count--, edge += 3 * DIMENSION) {
        Increment delta = increment(instantiation);
        float own = pooled.backward(adjoint, delta.value(), betaAdjoint);
        oldAdjoint += delta.backward(own, edge, DIMENSION);
      }
      if (beta != 0) {
        *betaEdge = betaAdjoint * 2 * block.scalar(beta);
      }
    }
    if (record.oldCell != 0) {
      *oldEdge = oldAdjoint;
    }
  }
};

// Instantiation m has the lifetime 1 / softplus(d), and the weight
//   share(A)(m) + share(B)(m) + |target' - start'|,
// where A and B are its increments to the start and to the target. The new decay is the inverse of
// the weighted mean lifetime.
template <int DIMENSION>
struct ContinuousUpdate {
  static constexpr int STRIDE = PADDED<DIMENSION>;
  // Keeps a lifetime finite where softplus underflows.
  static constexpr float LEAST_DECAY = 1e-30f;

  struct Instantiation {
    Increment toStart, toTarget;
    float decayGate, lifetime;
  };

  // The pools are tagged with the lifetimes.
  struct Rule {
    Pool toStart, toTarget;
    float lifetimes;
  };

  const Block& block;
  int element;
  UpdateRecord record;
  const int* firstRule;
  Drift<STRIDE> old;
  float start, target, decay;
  float count = 0, lifetimes = 0, weights = 0;

  DEVICE ContinuousUpdate(const Block& block, const Item<UpdateJob>& item)
      : block(block),
        element(item.index),
        record(*reinterpret_cast<const UpdateRecord*>(block.plan + item.job.record)),
        firstRule(block.plan + item.job.record + 4) {
    if (record.oldCell != 0) {
      old.read(block.values + (record.oldCell >> 1) + element, __int_as_float(record.age));
    }
    start = old.value();
    target = old.target;
    float weightedLifetimes = 0;
    const int* at = firstRule;
    for (int left = record.rules; left > 0; left--) {
      count += at[1];
      Rule rule = pool(at);
      float ofStart = rule.toStart.magnitude(), ofTarget = rule.toTarget.magnitude();
      start += rule.toStart.value();
      target += rule.toTarget.value();
      lifetimes += rule.lifetimes;
      weights += ofStart + ofTarget;
      weightedLifetimes += ofStart * rule.toStart.meanTag() + ofTarget * rule.toTarget.meanTag();
    }
    weights += count * gap();
    decay = equalWeights() ? count / lifetimes : weights / (weightedLifetimes + gap() * lifetimes);
  }

  DEVICE float gap() const { return fabsf(target - start); }

  DEVICE bool equalWeights() const { return count == 1 || weights == 0; }

  DEVICE Instantiation instantiation(const int*& at) const {
    Gates<7, DIMENSION> gates(block, at, element);
    return {Increment(gates.gate, old.value()), Increment(gates.gate + 3, old.target), gates.gate[6],
            1 / fmaxf(softplus(gates.gate[6]), LEAST_DECAY)};
  }

  DEVICE Rule pool(const int*& at) const {
    int left = at[1];
    Pool empty(block.scalar(at[0]), left);
    Rule rule{empty, empty, 0};
    for (at += 2; left > 0; left--) {
      Instantiation next = instantiation(at);
      rule.toStart.add(next.toStart.value(), next.lifetime);
      rule.toTarget.add(next.toTarget.value(), next.lifetime);
      rule.lifetimes += next.lifetime;
    }
    return rule;
  }

  static DEVICE void forward(const Block& block) {
    if (Item<UpdateJob> item; block.find(item)) {
      ContinuousUpdate update(block, item);
      float* cell = block.values + update.record.out + item.index;
      cell[0] = update.start;
      cell[STRIDE] = update.target;
      cell[2 * STRIDE] = update.decay;
    }
  }

  static DEVICE void backward(const Block& block) {
    if (Item<UpdateJob> item; block.find(item)) {
      ContinuousUpdate(block, item).writeEdges(block.edges + item.job.edge + item.index);
    }
  }

  DEVICE void writeEdges(float* oldEdge) const {
    const float* adjoints = block.adjoints + record.out + element;
    float decayAdjoint = adjoints[2 * STRIDE];
    float perWeight = equalWeights() ? 0 : decayAdjoint * decay / weights;
    auto weightAdjoint = [&](float lifetime) { return perWeight * (1 - decay * lifetime); };
    float throughGap = count * weightAdjoint(lifetimes / count) * sign(target - start);
    float startAdjoint = adjoints[0] - throughGap, targetAdjoint = adjoints[STRIDE] + throughGap;
    float oldValueAdjoint = startAdjoint, oldTargetAdjoint = targetAdjoint;
    float* edge = oldEdge + (record.oldCell != 0 ? 3 * DIMENSION : 0);
    const int* at = firstRule;
    for (int rules = record.rules; rules > 0; rules--) {
      int left = at[1], beta = left > 1 ? at[0] : 0;
      const int* next = at + 2;
      Rule rule = pool(at);
      float* betaEdge = edge;
      float betaAdjoint =
          rule.toStart.rootAdjoint(startAdjoint) + rule.toTarget.rootAdjoint(targetAdjoint);
      for (edge += beta != 0 ? DIMENSION : 0; left > 0; left--, edge += 7 * DIMENSION) {
        Instantiation own = instantiation(next);
        auto throughPool = [&](const Pool& pool, float adjoint, float x) {
          float ofShare = weightAdjoint(own.lifetime), mean = weightAdjoint(pool.meanTag());
          float ofValue = pool.backward(adjoint, x, betaAdjoint);
          return ofValue + pool.shareBackward(ofShare, mean, x, betaAdjoint);
        };
        float a = own.toStart.value(), b = own.toTarget.value();
        oldValueAdjoint +=
            own.toStart.backward(throughPool(rule.toStart, startAdjoint, a), edge, DIMENSION);
        oldTargetAdjoint += own.toTarget.backward(
            throughPool(rule.toTarget, targetAdjoint, b), edge + 3 * DIMENSION, DIMENSION);
        float weight = rule.toStart.share(a) + rule.toTarget.share(b) + gap();
        float fraction = equalWeights() ? 1 / count : weight / weights, ratio = decay * own.lifetime;
        edge[6 * DIMENSION] = decayAdjoint * fraction * ratio * ratio * sigmoid(own.decayGate);
      }
      if (beta != 0) {
        *betaEdge = betaAdjoint * 2 * block.scalar(beta);
      }
    }
    if (record.oldCell != 0) {
      old.backward(oldValueAdjoint, oldTargetAdjoint, oldEdge, DIMENSION);
    }
  }
};
