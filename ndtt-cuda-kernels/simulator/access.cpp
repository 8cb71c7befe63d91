// An access is stamped with a clock, which ticks at each launch, block and barrier, and with its
// thread. Two accesses to a word race if one writes and no launch or barrier stands between them.
// So a race is found whether or not the order in which the threads ran here did any harm.
#include "access.h"

#include "threads.h"

namespace access_checks {
namespace {

constexpr uint64_t TICK = 2 * MAX_THREADS;
constexpr uint64_t SEVERAL_THREADS = TICK - 1;

uint64_t launchStart, blockStart, lastBarrier = TICK, stamp;
Module* running;
AddressRange sharedRange, ownStack;
History* sharedHistory;

bool orderedBefore(uint64_t earlier, uint64_t settled) {
  return earlier < settled || earlier == stamp || (earlier >= blockStart && earlier < lastBarrier);
}

[[noreturn]] __attribute__((noinline, cold)) void refuse(
    Status status, const char* what, bool writes, uintptr_t address) {
  std::string place = sharedRange.contains(address) ? "shared memory" : memory::describe(address);
  threads::stop({status, std::string(what) + (writes ? " write to " : " read of ") + place});
}

// `settled` is the clock before which all accesses are over: the launch's start for global memory,
// and the block's for shared memory.
template <bool WRITES>
inline void record(History& word, uint64_t settled, uint64_t firstValid, uintptr_t address) {
  if (!orderedBefore(word.write, settled)) {
    if (word.write == NO_VARIABLE) {
      refuse(ERROR_ILLEGAL_ADDRESS, "out-of-bounds", WRITES, address);
    }
    refuse(ERROR_LAUNCH_FAILED, "another thread's write races with this", WRITES, address);
  }
  if (WRITES) {
    if (!orderedBefore(word.read, settled)) {
      refuse(ERROR_LAUNCH_FAILED, "another thread's read races with this", WRITES, address);
    }
    word.write = stamp;
  } else {
    if (word.write < firstValid) {
      refuse(ERROR_LAUNCH_FAILED, "uninitialised", WRITES, address);
    }
    word.read = orderedBefore(word.read, settled) ? stamp : word.read | SEVERAL_THREADS;
  }
}

__attribute__((noinline)) void checkElsewhere(uintptr_t address, bool writes) {
  for (const AddressRange& range : running->constants) {
    if (!writes && range.contains(address)) {
      return;
    }
  }
  refuse(ERROR_ILLEGAL_ADDRESS, "out-of-bounds", writes, address);
}

template <bool WRITES>
__attribute__((always_inline)) inline void check(void* pointer, size_t bytes, size_t alignment) {
  auto address = reinterpret_cast<uintptr_t>(pointer);
  if (ownStack.contains(address)) {
    return;
  }
  if (address % alignment != 0) {
    refuse(ERROR_MISALIGNED_ADDRESS, "misaligned", WRITES, address);
  }
  uint64_t place = address - memory::base;
  if (sharedRange.contains(address) && sharedRange.contains(address + bytes - 1)) {
    History* history = sharedHistory + (address - sharedRange.start) / 4;
    for (size_t at = 0; at < bytes; at += 4) {
      record<WRITES>(history[at / 4], blockStart, blockStart, address);
    }
  } else if (place < memory::SLOTS * memory::SLOT_BYTES) {
    const memory::Slot& slot = memory::slots[place >> memory::SLOT_BITS];
    uint64_t offset = place % memory::SLOT_BYTES;
    if (offset + bytes > slot.bytes) {
      refuse(ERROR_ILLEGAL_ADDRESS, "out-of-bounds", WRITES, address);
    }
    for (size_t at = 0; at < bytes; at += 4) {
      record<WRITES>(slot.history[(offset + at) / 4], launchStart, WRITTEN_BY_HOST, address);
    }
  } else {
    checkElsewhere(address, WRITES);
  }
}

}  // namespace

void beginLaunch(Module& module) {
  running = &module;
  sharedRange = module.shared;
  sharedHistory = module.sharedHistory.data();
  launchStart = lastBarrier += TICK;
}

void beginBlock() { blockStart = lastBarrier += TICK; }

void passBarrier() { lastBarrier += TICK; }

void enterThread(unsigned thread, AddressRange stack) {
  stamp = lastBarrier + thread;
  ownStack = stack;
}

// The calls that g++ inserts under -fsanitize=thread,bounds.
#define ACCESS_HOOKS(BYTES)                                                              \
  SIMULATOR_EXPORT void __tsan_read##BYTES(void* at) { check<false>(at, BYTES, BYTES); } \
  SIMULATOR_EXPORT void __tsan_write##BYTES(void* at) { check<true>(at, BYTES, BYTES); }
ACCESS_HOOKS(1)
ACCESS_HOOKS(2)
ACCESS_HOOKS(4)
ACCESS_HOOKS(8)
ACCESS_HOOKS(16)

SIMULATOR_EXPORT void __tsan_read_range(void* at, size_t bytes) { check<false>(at, bytes, 1); }

SIMULATOR_EXPORT void __tsan_write_range(void* at, size_t bytes) { check<true>(at, bytes, 1); }

SIMULATOR_EXPORT void __tsan_init() {}

SIMULATOR_EXPORT void __ubsan_handle_out_of_bounds(void*, void*) {
  threads::stop({ERROR_ILLEGAL_ADDRESS, "out-of-bounds index into a local or shared array"});
}

}  // namespace access_checks
