#include "memory.h"

#include <sys/mman.h>

#include <cstdlib>

#include "status.h"

namespace memory {

uintptr_t base;
Slot slots[SLOTS];

namespace {

// An address with this bit is not canonical on x86-64, so the host faults if it follows one.
constexpr uint64_t DEVICE_BIT = uint64_t{1} << 60;

// Slots are taken in turn, so that a pointer stays invalid long after it was freed.
uint64_t nextSlot = 1;

void* map(uintptr_t address, size_t bytes, int protection) {
  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (address ? MAP_FIXED : 0);
  void* mapped = mmap(reinterpret_cast<void*>(address), bytes, protection, flags, -1, 0);
  require(mapped != MAP_FAILED, ERROR_OUT_OF_MEMORY, "the host has no memory to simulate with");
  return mapped;
}

size_t words(size_t bytes) { return (bytes + 3) / 4; }

// Returns the history of the first word of a range that lies within one allocation.
History* locate(uint64_t pointer, size_t bytes) {
  uint64_t place = (pointer ^ DEVICE_BIT) - base;
  require(place < SLOTS * SLOT_BYTES, ERROR_INVALID_VALUE, "not a device pointer");
  const Slot& slot = slots[place >> SLOT_BITS];
  uint64_t offset = place % SLOT_BYTES;
  require(slot.bytes > 0, ERROR_INVALID_VALUE, "the device pointer is not allocated");
  require(offset <= slot.bytes && bytes <= slot.bytes - offset, ERROR_INVALID_VALUE,
          "the range passes the end of its allocation");
  require(offset % 4 == 0 && bytes % 4 == 0, ERROR_NOT_SUPPORTED,
          "only whole 4-byte words are simulated");
  return slot.history + offset / 4;
}

void unmap(uint64_t index) {
  map(base + index * SLOT_BYTES, slots[index].bytes, PROT_NONE);
  munmap(slots[index].history, words(slots[index].bytes) * sizeof(History));
  slots[index] = {};
}

}  // namespace

size_t capacity() {
  const char* setting = getenv("NDTT_SIMULATOR_MEMORY");
  return setting ? strtoull(setting, nullptr, 10) : size_t{2} << 30;
}

size_t used() {
  size_t bytes = 0;
  for (const Slot& slot : slots) {
    bytes += slot.bytes;
  }
  return bytes;
}

size_t allocations() {
  size_t count = 0;
  for (const Slot& slot : slots) {
    count += slot.bytes > 0;
  }
  return count;
}

uint64_t allocate(size_t bytes) {
  require(bytes > 0, ERROR_INVALID_VALUE, "an allocation of 0 bytes");
  require(bytes <= capacity() - used() && bytes <= SLOT_BYTES / 2 && allocations() < SLOTS - 1,
          ERROR_OUT_OF_MEMORY, "out of memory");
  if (!base) {
    base = reinterpret_cast<uintptr_t>(map(0, SLOTS * SLOT_BYTES, PROT_NONE));
  }
  // Slot 0 stays empty, to catch a negative index into slot 1.
  while (nextSlot == 0 || slots[nextSlot].bytes > 0) {
    nextSlot = (nextSlot + 1) % SLOTS;
  }
  uintptr_t address = base + nextSlot * SLOT_BYTES;
  map(address, bytes, PROT_READ | PROT_WRITE);
  void* history = map(0, words(bytes) * sizeof(History), PROT_READ | PROT_WRITE);
  slots[nextSlot] = {bytes, static_cast<History*>(history)};
  nextSlot = (nextSlot + 1) % SLOTS;
  return address | DEVICE_BIT;
}

void release(uint64_t pointer) {
  locate(pointer, 0);
  uint64_t place = (pointer ^ DEVICE_BIT) - base;
  require(place % SLOT_BYTES == 0, ERROR_INVALID_VALUE, "not the start of an allocation");
  unmap(place >> SLOT_BITS);
}

void releaseAll() {
  for (uint64_t index = 0; index < SLOTS; index++) {
    if (slots[index].bytes > 0) {
      unmap(index);
    }
  }
}

void* forWriting(uint64_t pointer, size_t bytes) {
  History* history = locate(pointer, bytes);
  for (size_t word = 0; word < bytes / 4; word++) {
    history[word].write = WRITTEN_BY_HOST;
  }
  return reinterpret_cast<void*>(pointer ^ DEVICE_BIT);
}

const void* forReading(uint64_t pointer, size_t bytes) {
  const History* history = locate(pointer, bytes);
  for (size_t word = 0; word < bytes / 4; word++) {
    if (history[word].write == NEVER_WRITTEN) {
      uintptr_t address = (pointer ^ DEVICE_BIT) + 4 * word;
      throw Fault{ERROR_INVALID_VALUE, "a copy of uninitialised memory at " + describe(address)};
    }
  }
  return reinterpret_cast<const void*>(pointer ^ DEVICE_BIT);
}

uint64_t addressIfPointer(uint64_t word) {
  return base && (word ^ DEVICE_BIT) - base < SLOTS * SLOT_BYTES ? word ^ DEVICE_BIT : word;
}

std::string describe(uintptr_t address) {
  uint64_t index = (address - base + SLOT_BYTES / 2) >> SLOT_BITS;
  if (index >= SLOTS || slots[index].bytes == 0) {
    return "an address that is not allocated";
  }
  auto offset = static_cast<int64_t>(address - base - index * SLOT_BYTES);
  return "byte " + std::to_string(offset) + " of a buffer of " + std::to_string(slots[index].bytes);
}

}  // namespace memory
