// An embedding: the gather of its projections, their pooling, the drifted cell and the tanh, fused
// so that no sum in between reaches memory. Adjacent threads take adjacent elements.

// An item is one element at one point. What `out` and `step` mean is up to the routine.
struct SumJob {
  int firstItem, record, edge, out, step, firstPoint, points;
};

// One element of a Sum at one point. Its inputs have STRIDE floats for each point. CELLS and POOLS
// say whether any of the program's rules could give it a drifting cell, or a pool.
template <int DIMENSION, int STRIDE, bool CELLS, bool POOLS>
struct Sum {
  const Block& block;
  const SumJob& job;
  int point, element;

  // Sums the Terms at `at`, and moves past them.
  DEVICE float terms(const int*& at) const {
    float sum = 0;
    for (int left = *at++; left > 0; left--) {
      int ref = *at++;
      sum += block.values[(ref >> 1) + (ref & 1) * point * STRIDE + element];
    }
    return sum;
  }

  // Pools the Pool at `at`, and moves past it.
  DEVICE Pool pool(const int*& at) const {
    int count = at[1];
    Pool pool(block.scalar(at[0]), count);
    for (at += 2; count > 0; count--) {
      pool.add(terms(at));
    }
    return pool;
  }

  DEVICE Drift<PADDED<DIMENSION>> drift(const int* record) const {
    Drift<PADDED<DIMENSION>> cell;
    float elapsed = __int_as_float(record[1]) + block.delay(job.firstPoint + point);
    cell.read(block.values + (record[0] >> 1) + element, elapsed);
    return cell;
  }

  DEVICE float value() const {
    const int* at = block.plan + job.record;
    float sum = CELLS && at[0] != 0 ? drift(at).value() : 0;
    at += 2;
    sum += terms(at);
    for (int left = POOLS ? *at++ : 0; left > 0; left--) {
      sum += pool(at).value();
    }
    return sum;
  }

  // Writes a plane of edges, with a float for each item: three for the cell, one for all the terms,
  // and for each pool one for beta and one for each instantiation. Absent parts have no plane.
  DEVICE void backward(float adjoint, float* edges) const {
    const int* at = block.plan + job.record;
    int plane = job.points * DIMENSION;
    if (CELLS && at[0] != 0) {
      drift(at).backward(adjoint, 0, edges + point * 3 * DIMENSION + element, DIMENSION);
      edges += 3 * plane;
    }
    edges += point * DIMENSION + element;
    int termCount = at[2];
    if (termCount > 0) {
      *edges = adjoint;
      edges += plane;
    }
    at += 3 + termCount;
    for (int left = POOLS ? *at++ : 0; left > 0; left--) {
      int beta = at[0], count = at[1];
      const int* instantiation = at + 2;
      Pool pooled = pool(at);
      float* betaEdge = edges;
      float betaAdjoint = pooled.rootAdjoint(adjoint);
      for (edges += beta != 0 ? plane : 0; count > 0; count--, edges += plane) {
        *edges = pooled.backward(adjoint, terms(instantiation), betaAdjoint);
      }
      if (beta != 0) {
        *betaEdge = betaAdjoint * 2 * block.scalar(beta);
      }
    }
  }
};

// TANH is false for groups and their members.
template <int DIMENSION, bool TANH, bool CELLS, bool POOLS>
struct Embed {
  using Element = Sum<DIMENSION, PADDED<DIMENSION>, CELLS, POOLS>;

  static DEVICE int place(const Element& sum) {
    return sum.job.out + sum.point * PADDED<DIMENSION> + sum.element;
  }

  static DEVICE void forward(const Block& block) {
    if (Item<SumJob> item; block.find(item)) {
      Element sum{block, item.job, item.index / DIMENSION, item.index % DIMENSION};
      block.values[place(sum)] = TANH ? tanhf(sum.value()) : sum.value();
    }
  }

  static DEVICE void backward(const Block& block) {
    if (Item<SumJob> item; block.find(item)) {
      Element sum{block, item.job, item.index / DIMENSION, item.index % DIMENSION};
      float squashed = TANH ? block.values[place(sum)] : 0;
      sum.backward(
          block.adjoints[place(sum)] * (1 - squashed * squashed), block.edges + item.job.edge);
    }
  }
};
