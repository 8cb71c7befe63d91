// The model's formulas on single numbers, each with its derivatives.

DEVICE float sigmoid(float x) { return 1 / (1 + expf(-x)); }

DEVICE float softplus(float x) { return fmaxf(x, 0) + log1pf(expf(-fabsf(x))); }

DEVICE float sign(float x) { return (x > 0) - (x < 0); }

// One element of a cell after it has drifted: target + (start - target) * exp(-decay * elapsed).
// The cell's three vectors lie STRIDE apart.
template <int STRIDE>
struct Drift {
  float target = 0, span = 0, remaining = 0, elapsed = 0;

  DEVICE void read(const float* cell, float time) {
    target = cell[STRIDE];
    span = cell[0] - target;
    remaining = expf(-cell[2 * STRIDE] * time);
    elapsed = time;
  }

  DEVICE float value() const { return target + span * remaining; }

  // Takes the adjoints of the value and of the target itself.
  DEVICE void backward(float adjoint, float targetAdjoint, float* edge, int edgeStride) const {
    edge[0] = adjoint * remaining;
    edge[edgeStride] = targetAdjoint + adjoint * (1 - remaining);
    edge[2 * edgeStride] = -adjoint * span * (remaining * elapsed);
  }
};

// Pools one element of a rule's instantiations in one pass. Powers are of the ratio to the largest
// magnitude so far, so they neither overflow nor all underflow.
struct Pool {
  float beta;
  bool single;
  float largest = 0;
  // The sums over the instantiations of sign * power, of power, and of tag * power.
  float signedSum = 0, sum = 0, taggedSum = 0;

  DEVICE Pool(float b, int count) : beta(1 + b * b), single(count == 1) {}

  DEVICE void add(float x, float tag = 0) {
    float size = fabsf(x);
    bool grows = size > largest;
    float ratio = size == 0 ? 0 : grows ? largest / size : size / largest;
    float power = ratio == 0 ? 0 : powf(ratio, beta);
    float earlier = grows ? power : 1, own = grows ? 1 : power;
    signedSum = earlier * signedSum + own * sign(x);
    sum = earlier * sum + own;
    taggedSum = earlier * taggedSum + own * tag;
    largest = grows ? size : largest;
  }

  DEVICE float root(float powers) const {
    return largest * (single ? powers : copysignf(powf(fabsf(powers), 1 / beta), powers));
  }

  DEVICE float value() const { return root(signedSum); }

  // Returns the adjoint of one instantiation, and adds its part of beta's.
  DEVICE float backward(float adjoint, float x, float& betaAdjoint) const {
    if (single) {
      return adjoint;
    }
    if (x == 0 || signedSum == 0) {
      return 0;
    }
    float logRatio = logf(fabsf(x)) - logf(largest);
    float own = adjoint * expf((beta - 1) * logRatio + (1 / beta - 1) * logf(fabsf(signedSum)));
    betaAdjoint += own * x * logRatio / beta;
    return own;
  }

  // The part of beta's adjoint that belongs to no one instantiation.
  DEVICE float rootAdjoint(float adjoint) const {
    return signedSum == 0 ? 0 : -adjoint * value() * logf(fabsf(signedSum)) / (beta * beta);
  }

  // The pool of the magnitudes, which the instantiations share in proportion to their powers.
  DEVICE float magnitude() const { return root(sum); }

  DEVICE float meanTag() const { return sum == 0 ? 0 : taggedSum / sum; }

  DEVICE float share(float x) const {
    return single || x == 0 ? fabsf(x) : magnitude() * powf(fabsf(x) / largest, beta) / sum;
  }

  // As `backward`, for the shares. It takes the adjoint of this instantiation's share, and the mean
  // of all their adjoints weighted by power.
  DEVICE float shareBackward(float adjoint, float mean, float x, float& betaAdjoint) const {
    if (single || x == 0) {
      return adjoint * sign(x);
    }
    float own = share(x), logRatio = logf(fabsf(x)) - logf(largest);
    betaAdjoint += own * (mean * (logRatio - logf(sum) / beta) / beta + (adjoint - mean) * logRatio);
    return own / x * (mean + beta * (adjoint - mean));
  }
};

// A function's value at a score, and its derivatives by the score and by log tau.
struct Slopes {
  float value, byScore, byLogTau;
};

// Continuous time: lambda = tau * softplus(score / tau).
struct SoftplusLink {
  float logTau, tau;

  DEVICE explicit SoftplusLink(float logTau) : logTau(logTau), tau(expf(logTau)) {}

  DEVICE Slopes intensity(float score) const {
    float y = score / tau, size = fabsf(y);
    // softplus(y) - y * sigmoid(y) is even in y, and does not cancel on the negative side.
    return {tau * softplus(y), sigmoid(y), tau * (softplus(-size) + size * sigmoid(-size))};
  }

  DEVICE Slopes logIntensity(float score) const {
    float y = score / tau;
    // Below this, softplus(y) is exp(y) to single precision, and soon underflows.
    if (y < -17) {
      return {logTau + y, 1 / tau, 1 - y};
    }
    Slopes lambda = intensity(score);
    return {logTau + logf(softplus(y)), lambda.byScore / lambda.value,
            lambda.byLogTau / lambda.value};
  }
};

// Discrete time: lambda = exp(score).
struct ExpLink {
  DEVICE explicit ExpLink(float) {}

  DEVICE Slopes intensity(float score) const { return {expf(score), expf(score), 0}; }

  DEVICE Slopes logIntensity(float score) const { return {score, 1, 0}; }
};
