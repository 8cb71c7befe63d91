// What passes between the simulator and the kernels that it has compiled for the host.
#pragma once

#define SIMULATOR_EXPORT extern "C" __attribute__((visibility("default")))

struct Dim3 {
  unsigned x, y, z;
};

// A kernel, callable without its signature.
struct SimulatedKernel {
  void (*call)(void* const* arguments);
  int argumentCount;
  const unsigned long* argumentSizes;
};

enum class Coordinate { THREAD_INDEX, BLOCK_INDEX, BLOCK_SIZE, GRID_SIZE };

// "const" is true of each simulated thread, which has a stack of its own.
SIMULATOR_EXPORT __attribute__((const)) unsigned simulatedCoordinate(Coordinate which, int axis);

SIMULATOR_EXPORT void simulatedBarrier(int line);

SIMULATOR_EXPORT unsigned long simulatedShuffle(
    unsigned mask, unsigned long bits, unsigned sourceLane, int line);
