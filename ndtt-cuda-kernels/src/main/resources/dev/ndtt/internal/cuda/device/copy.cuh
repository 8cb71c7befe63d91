// Moves vectors between the host and the values. They travel without padding: in with the plan,
// and out with the slots.

// An item is one element of one of the vectors of a cell, or of a lone vector.
struct CopyJob {
  int firstItem, padded, packed, dimension, stride;

  DEVICE int place(int index) const { return padded + index / dimension * stride + index % dimension; }
};

struct Load {
  static DEVICE void forward(const Block& block) {
    if (Item<CopyJob> item; block.find(item)) {
      block.values[item.job.place(item.index)] =
          __int_as_float(block.plan[item.job.packed + item.index]);
    }
  }
};

struct Save {
  static DEVICE void forward(const Block& block) {
    if (Item<CopyJob> item; block.find(item)) {
      block.outputs[item.job.packed + item.index] = block.values[item.job.place(item.index)];
    }
  }
};
