// The part of CUDA C++ that the kernels use, for g++. It is included before their source.
#pragma once

#include "abi.h"

#define __global__
#define __device__
#define __forceinline__ inline
#define __noinline__ __attribute__((noinline))
#define __launch_bounds__(...)

// Blocks run one after another, so one copy serves them all. The alignment leaves a gap after each
// array, in which an access is out of bounds.
#define __shared__ static __attribute__((aligned(4096)))

#define SIMULATED_DIM3(which)                        \
  (Dim3{simulatedCoordinate(Coordinate::which, 0),   \
        simulatedCoordinate(Coordinate::which, 1),   \
        simulatedCoordinate(Coordinate::which, 2)})
#define threadIdx SIMULATED_DIM3(THREAD_INDEX)
#define blockIdx SIMULATED_DIM3(BLOCK_INDEX)
#define blockDim SIMULATED_DIM3(BLOCK_SIZE)
#define gridDim SIMULATED_DIM3(GRID_SIZE)

#define __syncthreads() simulatedBarrier(__LINE__)
#define __shfl_sync(mask, value, lane) simulated::shuffle(mask, value, lane, __LINE__)
#define __shfl_xor_sync(mask, value, bits) \
  simulated::shuffle(mask, value, simulated::lane() ^ (bits), __LINE__)

extern "C" {
float copysignf(float, float) noexcept;
float expf(float) noexcept;
float expm1f(float) noexcept;
float fabsf(float) noexcept;
float fmaxf(float, float) noexcept;
float fminf(float, float) noexcept;
float log1pf(float) noexcept;
float logf(float) noexcept;
float powf(float, float) noexcept;
float sqrtf(float) noexcept;
float tanhf(float) noexcept;
double exp(double) noexcept;
double log(double) noexcept;
double sqrt(double) noexcept;
}

inline int min(int a, int b) { return a < b ? a : b; }
inline int max(int a, int b) { return a < b ? b : a; }
inline bool isfinite(double x) { return __builtin_isfinite(x); }
inline float __int_as_float(int bits) { return __builtin_bit_cast(float, bits); }

inline double __hiloint2double(int high, int low) {
  return __builtin_bit_cast(double, static_cast<unsigned long>(high) << 32 | unsigned(low));
}

namespace simulated {

inline unsigned lane() {
  return ((threadIdx.z * blockDim.y + threadIdx.y) * blockDim.x + threadIdx.x) % 32;
}

template <class T>
T shuffle(unsigned mask, T value, unsigned sourceLane, int line) {
  if constexpr (sizeof(T) == 8) {
    auto bits = __builtin_bit_cast(unsigned long, value);
    return __builtin_bit_cast(T, simulatedShuffle(mask, bits, sourceLane, line));
  } else {
    auto bits = __builtin_bit_cast(unsigned, value);
    return __builtin_bit_cast(T, unsigned(simulatedShuffle(mask, bits, sourceLane, line)));
  }
}

template <auto Kernel>
struct Entry;

template <class... Arguments, void (*Kernel)(Arguments...)>
struct Entry<Kernel> {
  template <int... Index>
  struct Caller {
    __attribute__((no_sanitize("thread"))) static void call(void* const* arguments) {
      Kernel(*static_cast<Arguments*>(arguments[Index])...);
    }
  };

  static constexpr unsigned long SIZES[] = {sizeof(Arguments)..., 0};
  static constexpr SimulatedKernel description = {
      Caller<__integer_pack(int(sizeof...(Arguments)))...>::call, sizeof...(Arguments), SIZES};
};

}  // namespace simulated

#define SIMULATED_KERNEL(name) \
  SIMULATOR_EXPORT const SimulatedKernel simulated_##name = simulated::Entry<name>::description;
