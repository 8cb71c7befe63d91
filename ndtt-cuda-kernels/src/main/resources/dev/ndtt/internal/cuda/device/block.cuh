// How a block finds its work.
//
// One launch runs a whole level of a graph: all the nodes, of all sequences, whose inputs are ready.
// Each block takes one task of the host's plan, which names a routine, so a block never diverges
// between routines. The plan starts with the graph's own records (see dev.ndtt.internal.graph).
//
// No backward pass adds to an adjoint. It writes what flows along each edge to a place of its own
// in `edges`, and the gather kernel then sums those by destination. The padding of a vector is
// never read or written.

// The plan's layout, which the back end checks against its own.
#define NDTT_PLAN_FORMAT 1

// Room for 4 blocks on a multiprocessor leaves a thread 128 registers. Left to itself, ptxas may
// spill some to make room for more.
#define KERNEL extern "C" __global__ __launch_bounds__(THREADS, 4) void
#define DEVICE __device__ __forceinline__

constexpr int WARP = 32;
constexpr int THREADS = 128;
constexpr int WARPS = THREADS / WARP;
constexpr unsigned ALL_LANES = 0xffffffff;

template <int DIMENSION>
constexpr int PADDED = (DIMENSION + 15) / 16 * 16;

DEVICE int lane() { return threadIdx.x % WARP; }

DEVICE int warp() { return threadIdx.x / WARP; }

// Gives each group of LANES lanes its sum.
template <int LANES = WARP, class Number>
DEVICE Number sumLanes(Number value) {
  for (int bit = LANES / 2; bit > 0; bit /= 2) {
    value += __shfl_xor_sync(ALL_LANES, value, bit);
  }
  return value;
}

DEVICE float maxLanes(float value) {
  for (int bit = WARP / 2; bit > 0; bit /= 2) {
    value = fmaxf(value, __shfl_xor_sync(ALL_LANES, value, bit));
  }
  return value;
}

struct Memory {
  const int* plan;
  const float* weights;
  float* values;
  float* adjoints;
  float* edges;
  float* outputs;
};

// Where the plan's tables start. The tasks are those of this launch.
struct Layout {
  int matrices, delays, slotWeights, tasks;
};

// Output o of block b takes input i with the weight at start + b * blockStride + o * columns + i.
struct Matrix {
  int start, blockStride, columns;
};

// The items from firstItem to endItem, one for each thread. They belong to a run of jobs, each of
// which starts with the number of its own first item.
struct Task {
  int routine, parameter, jobs, jobCount, firstItem, endItem;
};

template <class Job>
struct Item {
  Job job;
  int index;
};

DEVICE Task taskOfBlock(const int* plan, int tasks) {
  return reinterpret_cast<const Task*>(plan + tasks)[blockIdx.x];
}

// Finds this thread's job and its index within it; returns false if it has none.
template <class Job>
DEVICE bool findItem(const int* plan, const Task& task, Item<Job>& item) {
  int number = task.firstItem + threadIdx.x;
  if (number >= task.endItem) {
    return false;
  }
  const Job* job = reinterpret_cast<const Job*>(plan + task.jobs);
  for (int count = task.jobCount; count > 1; count -= count / 2) {
    if (job[count / 2].firstItem <= number) {
      job += count / 2;
    }
  }
  item.job = *job;
  item.index = number - item.job.firstItem;
  return true;
}

struct Block : Memory {
  Layout layout;
  Task task;

  DEVICE Block(const Memory& memory, const Layout& layout)
      : Memory(memory), layout(layout), task(taskOfBlock(memory.plan, layout.tasks)) {}

  template <class Job>
  DEVICE bool find(Item<Job>& item) const {
    return findItem(plan, task, item);
  }

  DEVICE Matrix matrix(int index) const {
    return reinterpret_cast<const Matrix*>(plan + layout.matrices)[index];
  }

  // The weight behind beta or tau, given its matrix + 1; 0 stands for one that is named 0.
  DEVICE float scalar(int name) const { return name == 0 ? 0 : weights[matrix(name - 1).start]; }

  DEVICE float delay(int slot) const { return __int_as_float(plan[layout.delays + slot]); }

  DEVICE float slotWeight(int slot) const {
    return __int_as_float(plan[layout.slotWeights + slot]);
  }
};
