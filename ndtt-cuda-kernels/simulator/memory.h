// Device memory, and the history that is kept for each of its words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

// When, and by which thread, a word was last written and read: see access.cpp.
struct History {
  uint64_t write, read;
};

// The values of History::write that no kernel's access has.
enum : uint64_t { NEVER_WRITTEN = 0, WRITTEN_BY_HOST = 1, NO_VARIABLE = UINT64_MAX };

namespace memory {

// Each allocation starts a slot of address space so large that no int index reaches the next one.
constexpr int SLOT_BITS = 34;
constexpr uint64_t SLOT_BYTES = uint64_t{1} << SLOT_BITS;
constexpr uint64_t SLOTS = 512;

struct Slot {
  size_t bytes;
  History* history;
};

extern uintptr_t base;
extern Slot slots[SLOTS];

size_t capacity();
size_t used();
size_t allocations();

// The device pointers that these take and return are not addresses of the host.
uint64_t allocate(size_t bytes);
void release(uint64_t pointer);
void releaseAll();
void* forWriting(uint64_t pointer, size_t bytes);
const void* forReading(uint64_t pointer, size_t bytes);

// Turns a word of a kernel's arguments into an address, if it is a device pointer.
uint64_t addressIfPointer(uint64_t word);

// Places an address relative to the nearest allocation.
std::string describe(uintptr_t address);

}  // namespace memory
