// Kernels that try the simulator. Each runs as 2 blocks of 64 threads on two buffers of 128 floats.
#define KERNEL(name) extern "C" __global__ void name(const float* in, float* out)

__device__ int place() { return blockIdx.x * blockDim.x + threadIdx.x; }

template <bool BARRIER>
__device__ void reverseInBlock(const float* in, float* out) {
  __shared__ float tile[64];
  tile[threadIdx.x] = 0;
  __syncthreads();
  tile[threadIdx.x] = in[place()];
  if (BARRIER) __syncthreads();
  out[place()] = tile[63 - threadIdx.x];
}

KERNEL(reverse) { reverseInBlock<true>(in, out); }

KERNEL(warp_sum) {
  double sum = in[place()];
  for (int bit = 16; bit > 0; bit /= 2) sum += __shfl_xor_sync(0xffffffff, sum, bit);
  out[place()] = sum + __shfl_sync(0xffffffff, in[place()], 1);
}

KERNEL(barrier_removed) { reverseInBlock<false>(in, out); }

// The order in which the simulator runs threads would hide this one.
KERNEL(barrier_removed_harmlessly) {
  __shared__ float first;
  if (threadIdx.x == 0) first = in[0];
  out[place()] = first;
}

KERNEL(overwrites_what_others_read) {
  __shared__ float first;
  if (threadIdx.x == 0) first = in[0];
  __syncthreads();
  out[place()] = first;
  if (threadIdx.x == 63) first = 1;
}

KERNEL(blocks_race) { out[threadIdx.x] = in[place()]; }

KERNEL(writes_past_end) { out[place() + 1] = in[place()]; }

KERNEL(writes_far_past_end) { out[place() + 1000000000] = in[place()]; }

KERNEL(reads_before_start) { out[place()] = in[place() - 1]; }

KERNEL(indexes_past_shared) {
  __shared__ float tile[2][32];
  tile[0][threadIdx.x] = in[place()];
  out[place()] = tile[0][threadIdx.x];
}

__device__ __noinline__ void store(float* to, float value) { to[threadIdx.x] = value; }

KERNEL(points_past_shared) {
  __shared__ float tile[63];
  store(tile, in[place()]);
  __syncthreads();
  out[place()] = tile[0];
}

KERNEL(reads_uninitialised) { out[place()] += in[place()]; }

KERNEL(reads_last_blocks_shared) {
  __shared__ float tile[64];
  if (blockIdx.x == 0) tile[threadIdx.x] = in[place()];
  __syncthreads();
  out[place()] = tile[threadIdx.x];
}

KERNEL(misaligned) { *reinterpret_cast<double*>(out + 1) = in[0]; }

KERNEL(divergent_barrier) {
  if (threadIdx.x < 32) __syncthreads();
}

KERNEL(divergent_shuffle) {
  if (threadIdx.x % 2 == 0) out[place()] = __shfl_xor_sync(0xffffffff, in[place()], 2);
}

KERNEL(shuffles_outside_mask) {
  if (threadIdx.x < 16) out[place()] = __shfl_xor_sync(0xffff, in[place()], 16);
}
