// Sums by destination, in the order that the plan gives. There are no atomics, so a run repeats
// to the last bit.

// Adjacent rows among the edges, each as long as the destination.
struct Rows {
  int edge, count;
};

// The destination has `size` elements, in vectors of `dimension` that lie `stride` apart.
struct GatherJob {
  int firstItem, destination, dimension, stride, size, rows, rowsEnd;
};

// The task's routine is the number of lanes that share an element: a warp for a lone number with
// many rows, else 1. Its parameter is 0 if the sum replaces the destination, and 1 if it adds to it.
KERNEL gather(const int* plan, const float* edges, float* destinations, int tasks) {
  Task task = taskOfBlock(plan, tasks);
  if (Item<GatherJob> item; findItem(plan, task, item)) {
    const GatherJob& job = item.job;
    int lanes = task.routine, element = item.index / lanes, first = item.index % lanes;
    float sum = 0;
    for (int at = job.rows; at < job.rowsEnd; at += 2) {
      Rows rows = *reinterpret_cast<const Rows*>(plan + at);
      for (int row = first; row < rows.count; row += lanes) {
        sum += edges[rows.edge + row * job.size + element];
      }
    }
    sum = lanes == WARP ? sumLanes(sum) : sum;
    if (first == 0) {
      int place = job.destination + element / job.dimension * job.stride + element % job.dimension;
      destinations[place] = task.parameter == 0 ? sum : destinations[place] + sum;
    }
  }
}

// A matrix within its tensor, and where its own gradient lies among the adjoints.
struct View {
  int start, blocks, blockStride, outputs, inputs, adjoint;
};

// An item is one weight of a tensor, or of the padding that ends its last line.
struct FoldJob {
  int firstItem, offset, columns, views, viewCount;
};

// Adds up the gradients of a tensor's matrices, which may overlap. A line is a warp's worth of
// weights, and `used` marks those that have a gradient.
KERNEL fold(const int* plan, const float* adjoints, float* gradient, int* used, int tasks) {
  if (Item<FoldJob> item; findItem(plan, taskOfBlock(plan, tasks), item)) {
    const FoldJob& job = item.job;
    float sum = 0;
    for (int index = 0; index < job.viewCount; index++) {
      View view = reinterpret_cast<const View*>(plan + job.views)[index];
      int place = item.index - view.start;
      int block = view.blocks == 1 ? 0 : place / view.blockStride;
      int inBlock = place - block * view.blockStride;
      int output = inBlock / job.columns, input = inBlock % job.columns;
      if (place >= 0 && block < view.blocks && output < view.outputs && input < view.inputs) {
        sum += adjoints[view.adjoint + (block * view.outputs + output) * view.inputs + input];
      }
    }
    gradient[job.offset + item.index] = sum;
    if (lane() == 0) {
      used[(job.offset + item.index) / WARP] = 1;
    }
  }
}
