#include "threads.h"

#include <sys/mman.h>

#include <algorithm>

#include "access.h"

// Saves the registers that a call must preserve, and goes on from another stack. It stands in for
// swapcontext, which makes a system call each time.
extern "C" void switchStack(void** from, void* to);
asm(R"(
  .pushsection .text
  .hidden switchStack
  .globl switchStack
switchStack:
  push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
  mov %rsp, (%rdi)
  mov %rsi, %rsp
  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
  pop %rcx
  jmp *%rcx
  .popsection
)");

namespace threads {
namespace {

constexpr unsigned WARP = 32;
constexpr int SAVED_REGISTERS = 6;
// Not a power of two, or the tops of all stacks would compete for the same cache lines.
constexpr size_t STACK_BYTES = 64 * 1024 + 576;

enum class State { READY, AT_SHUFFLE, AT_BARRIER, EXITED };

struct Thread {
  State state;
  Dim3 index;
  void* stackPointer;
  int line;
  unsigned mask, sourceLane;
  unsigned long offered, received;
};

Thread team[MAX_THREADS];
Thread* current;
uintptr_t stacks;
void* scheduler;
Dim3 gridSize, blockSize, blockIndex;
const SimulatedKernel* kernel;
void* const* kernelArguments;
std::optional<Fault> failure;

void pause(State state) {
  current->state = state;
  switchStack(&current->stackPointer, scheduler);
}

void threadMain() {
  kernel->call(kernelArguments);
  pause(State::EXITED);
}

AddressRange stackOf(unsigned thread) { return {stacks + thread * STACK_BYTES, STACK_BYTES}; }

void resume(unsigned thread) {
  current = &team[thread];
  access_checks::enterThread(thread, stackOf(thread));
  switchStack(&scheduler, current->stackPointer);
  if (failure) {
    throw *failure;
  }
}

// Completes each shuffle that all the lanes of its mask have reached; tells whether there was one.
bool exchange(Thread* warp, unsigned lanes) {
  bool waiting = false, exchanged = false;
  for (unsigned first = 0; first < lanes; first++) {
    if (warp[first].state != State::AT_SHUFFLE) {
      continue;
    }
    waiting = true;
    current = &warp[first];
    unsigned mask = current->mask, arrived = 0;
    for (unsigned lane = 0; lane < lanes; lane++) {
      const Thread& other = warp[lane];
      bool same = other.state == State::AT_SHUFFLE && other.mask == mask;
      arrived |= unsigned(same && other.line == current->line) << lane;
    }
    for (unsigned lane = 0; arrived == mask && lane < lanes; lane++) {
      if (mask >> lane & 1) {
        require(mask >> warp[lane].sourceLane & 1, ERROR_LAUNCH_FAILED,
                "a shuffle reads a lane outside its mask");
        warp[lane].received = warp[warp[lane].sourceLane].offered;
        warp[lane].state = State::READY;
        exchanged = true;
      }
    }
  }
  require(exchanged || !waiting, ERROR_LAUNCH_FAILED,
          "a shuffle is not reached by exactly the lanes of its mask");
  return exchanged;
}

// Runs a warp until each of its lanes has exited or waits at a barrier.
void runWarp(unsigned first, unsigned lanes) {
  do {
    for (unsigned thread = first; thread < first + lanes; thread++) {
      if (team[thread].state == State::READY) {
        resume(thread);
      }
    }
  } while (exchange(team + first, lanes));
}

// Lets the threads through their barrier; returns false if they have all exited instead.
bool passBarrier(unsigned count) {
  State state = team[0].state;
  for (current = team; current < team + count; current++) {
    require(current->state == state && (state == State::EXITED || current->line == team[0].line),
            ERROR_LAUNCH_FAILED, "a barrier is not reached by all the threads of the block");
    current->state = state == State::EXITED ? state : State::READY;
  }
  access_checks::passBarrier();
  return state == State::AT_BARRIER;
}

void runBlock(unsigned count) {
  access_checks::beginBlock();
  for (unsigned thread = 0; thread < count; thread++) {
    // The frame that switchStack pops; it leaves the stack aligned as after a call.
    auto top = reinterpret_cast<void**>(stackOf(thread).start + STACK_BYTES);
    top[-2] = reinterpret_cast<void*>(threadMain);
    team[thread].stackPointer = top - 2 - SAVED_REGISTERS;
    team[thread].state = State::READY;
  }
  do {
    for (unsigned first = 0; first < count; first += WARP) {
      runWarp(first, std::min(WARP, count - first));
    }
  } while (passBarrier(count));
}

Dim3 unflatten(uint64_t index, Dim3 size) {
  return {unsigned(index % size.x), unsigned(index / size.x % size.y),
          unsigned(index / size.x / size.y)};
}

std::string spell(Dim3 index) {
  using std::to_string;
  return "(" + to_string(index.x) + "," + to_string(index.y) + "," + to_string(index.z) + ")";
}

}  // namespace

std::optional<Fault> launch(
    const Function& function, Dim3 grid, Dim3 block, void* const* arguments) {
  if (!stacks) {
    stacks = reinterpret_cast<uintptr_t>(mmap(nullptr, MAX_THREADS * STACK_BYTES,
        PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0));
  }
  gridSize = grid;
  blockSize = block;
  kernel = function.kernel;
  kernelArguments = arguments;
  failure.reset();
  unsigned count = block.x * block.y * block.z;
  for (unsigned thread = 0; thread < count; thread++) {
    team[thread].index = unflatten(thread, block);
  }
  access_checks::beginLaunch(*function.module);
  try {
    for (uint64_t index = 0; index < uint64_t{grid.x} * grid.y * grid.z; index++) {
      blockIndex = unflatten(index, grid);
      runBlock(count);
    }
    return std::nullopt;
  } catch (const Fault& fault) {
    return Fault{fault.status, fault.reason + ", in thread " + spell(current->index) + " of block " +
                                   spell(blockIndex) + " of " + function.name};
  }
}

void stop(Fault fault) {
  failure = std::move(fault);
  pause(State::EXITED);
  __builtin_unreachable();
}

SIMULATOR_EXPORT unsigned simulatedCoordinate(Coordinate which, int axis) {
  const Dim3& value = which == Coordinate::THREAD_INDEX  ? current->index
                      : which == Coordinate::BLOCK_INDEX ? blockIndex
                      : which == Coordinate::BLOCK_SIZE  ? blockSize
                                                         : gridSize;
  return axis == 0 ? value.x : axis == 1 ? value.y : value.z;
}

SIMULATOR_EXPORT void simulatedBarrier(int line) {
  current->line = line;
  pause(State::AT_BARRIER);
}

SIMULATOR_EXPORT unsigned long simulatedShuffle(
    unsigned mask, unsigned long bits, unsigned sourceLane, int line) {
  current->line = line;
  current->mask = mask;
  current->sourceLane = sourceLane % WARP;
  current->offered = bits;
  pause(State::AT_SHUFFLE);
  return current->received;
}

}  // namespace threads
