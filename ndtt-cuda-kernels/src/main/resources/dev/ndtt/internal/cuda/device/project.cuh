// One matrix times many embeddings, fused with the gather of those embeddings and with the cutting
// of the matrix out of its tensor, so that neither is ever copied.

constexpr int TILE = WARP;

// The odd width keeps both a row and a column of a tile in distinct banks.
struct Tiles {
  float left[TILE][TILE + 1], right[TILE][TILE + 1];
};

// One product of the matrix with a vector: where its result and its input lie among the values.
struct Row {
  int out, in;
};

// A Task whose jobs are rows.
struct RowTask {
  Matrix matrix;
  const Row* rows;
  int rowCount, tile, edge;

  DEVICE explicit RowTask(const Block& block)
      : matrix(block.matrix(block.task.parameter)),
        rows(reinterpret_cast<const Row*>(block.plan + block.task.jobs)),
        rowCount(block.task.jobCount),
        tile(block.task.firstItem),
        edge(block.task.endItem) {}
};

// Fills tile[index][k] with load(index, firstK + k). The lanes run along whichever of the two is
// contiguous in memory, so that the loads coalesce.
template <bool K_IS_CONTIGUOUS, class Loader>
DEVICE void fillTile(float (&tile)[TILE][TILE + 1], int count, int firstK, int depth, Loader load) {
  if (lane() < (K_IS_CONTIGUOUS ? depth : count)) {
    for (int line = warp(); line < (K_IS_CONTIGUOUS ? count : depth); line += WARPS) {
      int index = K_IS_CONTIGUOUS ? line : lane(), k = K_IS_CONTIGUOUS ? lane() : line;
      tile[index][k] = load(index, firstK + k);
    }
  }
}

// Stores the sum over k of left(m, k) * right(n, k), for up to a tile of m and of n. A lane has one
// n, and keeps the sums for its warp's values of m in registers.
template <bool LEFT_ALONG_K, bool RIGHT_ALONG_K, class Left, class Right, class Store>
DEVICE void multiply(
    Tiles& tiles, int mCount, int nCount, int kCount, Left left, Right right, Store store) {
  constexpr int OWN = TILE / WARPS;
  int n = lane(), firstM = warp() * OWN;
  int own = n < nCount ? min(OWN, mCount - firstM) : 0;
  float sums[OWN] = {};
#pragma unroll 1
  for (int firstK = 0; firstK < kCount; firstK += TILE) {
    int depth = min(TILE, kCount - firstK);
    if (firstK > 0) {
      __syncthreads();
    }
    fillTile<LEFT_ALONG_K>(tiles.left, mCount, firstK, depth, left);
    fillTile<RIGHT_ALONG_K>(tiles.right, nCount, firstK, depth, right);
    __syncthreads();
#pragma unroll 2
    for (int k = 0; own > 0 && k < depth; k++) {
      float factor = tiles.right[n][k];
      for (int m = 0; m < OWN; m++) {
        sums[m] += m < own ? tiles.left[firstM + m][k] * factor : 0;
      }
    }
  }
  for (int m = 0; m < OWN; m++) {
    if (m < own) {
      store(firstM + m, n, sums[m]);
    }
  }
}

// A matrix of BLOCKS blocks, one for each gate, of OUTPUTS rows and INPUTS columns.
template <int BLOCKS, int OUTPUTS, int INPUTS>
struct Project {
  static constexpr int ALL_OUTPUTS = BLOCKS * OUTPUTS;
  static constexpr int INPUT_TILES = (INPUTS + TILE - 1) / TILE;

  static DEVICE int padded(int output) {
    return output / OUTPUTS * PADDED<OUTPUTS> + output % OUTPUTS;
  }

  static DEVICE float weight(const Block& block, const Matrix& matrix, int output, int input) {
    int row = output / OUTPUTS * matrix.blockStride + output % OUTPUTS * matrix.columns;
    return block.weights[matrix.start + row + input];
  }

  // A tile of rows by outputs.
  static DEVICE void forward(const Block& block, Tiles& tiles) {
    RowTask task(block);
    int first = task.tile * TILE;
    multiply<true, true>(
        tiles, task.rowCount, min(TILE, ALL_OUTPUTS - first), INPUTS,
        [&](int row, int input) { return block.values[task.rows[row].in + input]; },
        [&](int n, int input) { return weight(block, task.matrix, first + n, input); },
        [&](int row, int n, float sum) {
          block.values[task.rows[row].out + padded(first + n)] = sum;
        });
  }

  // A tile of rows by inputs.
  static DEVICE void backward(const Block& block, Tiles& tiles) {
    RowTask task(block);
    int first = task.tile * TILE;
    multiply<true, false>(
        tiles, task.rowCount, min(TILE, INPUTS - first), ALL_OUTPUTS,
        [&](int row, int output) { return block.adjoints[task.rows[row].out + padded(output)]; },
        [&](int n, int output) { return weight(block, task.matrix, output, first + n); },
        [&](int row, int n, float sum) { block.edges[task.edge + row * INPUTS + first + n] = sum; });
  }

  // A tile of outputs by inputs of the matrix's own gradient, over many rows.
  static DEVICE void learn(const Block& block, Tiles& tiles) {
    RowTask task(block);
    int output = task.tile / INPUT_TILES * TILE, input = task.tile % INPUT_TILES * TILE;
    multiply<false, false>(
        tiles, min(TILE, ALL_OUTPUTS - output), min(TILE, INPUTS - input), task.rowCount,
        [&](int m, int row) { return block.adjoints[task.rows[row].out + padded(output + m)]; },
        [&](int n, int row) { return block.values[task.rows[row].in + input + n]; },
        [&](int m, int n, float sum) {
          block.edges[task.edge + (output + m) * INPUTS + input + n] = sum;
        });
  }
};

// A matrix of one row, which gives scores. Eight lanes share a product: each load is then one whole
// 32-byte sector, and three shuffles sum it.
template <int INPUTS>
struct Dot {
  static constexpr int LANES = 8;

  static DEVICE void forward(const Block& block) {
    RowTask task(block);
    int row = threadIdx.x / LANES, first = threadIdx.x % LANES;
    if (warp() * (WARP / LANES) >= task.rowCount) {
      return;
    }
    float sum = 0;
    for (int input = first; row < task.rowCount && input < INPUTS; input += LANES) {
      sum += block.weights[task.matrix.start + input] * block.values[task.rows[row].in + input];
    }
    sum = sumLanes<LANES>(sum);
    if (row < task.rowCount && first == 0) {
      block.values[task.rows[row].out] = sum;
    }
  }

  static DEVICE void backward(const Block& block) {
    RowTask task(block);
    int row = threadIdx.x / LANES;
    if (row < task.rowCount) {
      float adjoint = block.adjoints[task.rows[row].out];
      for (int input = threadIdx.x % LANES; input < INPUTS; input += LANES) {
        block.edges[task.edge + row * INPUTS + input] =
            adjoint * block.weights[task.matrix.start + input];
      }
    }
  }

  // Each warp sums its own share of the rows.
  static DEVICE void learn(const Block& block) {
    RowTask task(block);
    for (int input = lane(); input < INPUTS; input += WARP) {
      float sum = 0;
      for (int row = warp(); row < task.rowCount; row += WARPS) {
        sum += block.adjoints[task.rows[row].out] * block.values[task.rows[row].in + input];
      }
      block.edges[task.edge + warp() * INPUTS + input] = sum;
    }
  }
};
