// The entry points of the CUDA driver API that the back end uses, for one simulated device.
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <list>
#include <mutex>

#include "memory.h"
#include "module.h"
#include "status.h"
#include "threads.h"

namespace {

constexpr int LEAK_EXIT_STATUS = 70;
constexpr unsigned MAX_SHARED_BYTES = 48 * 1024;

// cuDeviceGetAttribute gives the counters under numbers of their own, from this one on.
constexpr int FIRST_COUNTER = 10000;
enum Counter { LAUNCHES, COPIES_IN, BYTES_IN, COPIES_OUT, BYTES_OUT, FILLS, COUNTERS };

struct Driver {
  std::mutex mutex;
  bool initialised = false;
  int references = 0;
  // The primary context's handle, which changes each time that it is destroyed.
  uintptr_t context = 1;
  std::list<Module> modules;
  // A kernel's fault shows at the next call, and at every call until the context is destroyed.
  std::optional<Fault> kernelFault;
  uint64_t counters[COUNTERS] = {};
  uint64_t reported[COUNTERS] = {};
  std::map<std::string, uint64_t> launchesOfKernel;
} driver;

thread_local std::vector<uintptr_t> contextStack;
// Whether a real device might still be at work for this thread, which has not waited for it.
thread_local bool queued = false;
thread_local Fault lastFault{SUCCESS, ""};

struct Unlocked {
  Unlocked() { driver.mutex.unlock(); }
  ~Unlocked() { driver.mutex.lock(); }
};

template <class Body>
Status call(Body body) {
  std::lock_guard<std::mutex> lock(driver.mutex);
  try {
    require(driver.initialised, ERROR_NOT_INITIALIZED, "cuInit has not been called");
    body();
    return SUCCESS;
  } catch (const Fault& fault) {
    lastFault = fault;
    return fault.status;
  }
}

template <class Body>
Status callInContext(Body body) {
  return call([&] {
    require(!contextStack.empty() && contextStack.back() == driver.context, ERROR_INVALID_CONTEXT,
            "the calling thread has no current context");
    if (driver.kernelFault) {
      throw *driver.kernelFault;
    }
    body();
  });
}

void requireDevice(int device) { require(device == 0, ERROR_INVALID_DEVICE, "no such device"); }

auto findModule(const Module* handle) {
  auto found = std::find_if(driver.modules.begin(), driver.modules.end(),
                            [&](const Module& module) { return &module == handle; });
  require(found != driver.modules.end(), ERROR_INVALID_HANDLE, "the module is not loaded");
  return found;
}

bool isLoaded(const Function* handle) {
  for (const Module& module : driver.modules) {
    for (const auto& entry : module.functions) {
      if (&entry.second == handle) {
        return true;
      }
    }
  }
  return false;
}

void requireWithin(Dim3 size, Dim3 limit, const char* reason) {
  require(size.x - 1 < limit.x && size.y - 1 < limit.y && size.z - 1 < limit.z,
          ERROR_INVALID_VALUE, reason);
}

std::string leaks() {
  return "leaked " + std::to_string(memory::allocations()) + " allocations of " +
         std::to_string(memory::used()) + " bytes and " + std::to_string(driver.modules.size()) +
         " modules";
}

void requireIdle() {
  require(!queued, ERROR_ILLEGAL_STATE, "queued work may still use what is being freed");
}

// Prints what has been counted since the last report.
void reportCounters() {
  uint64_t n[COUNTERS];
  for (int counter = 0; counter < COUNTERS; counter++) {
    n[counter] = driver.counters[counter] - driver.reported[counter];
    driver.reported[counter] = driver.counters[counter];
  }
  fprintf(stderr,
          "simulator: %lu launches, %lu fills, %lu bytes in %lu copies to the device, "
          "%lu bytes in %lu copies back\n",
          n[LAUNCHES], n[FILLS], n[BYTES_IN], n[COPIES_IN], n[BYTES_OUT], n[COPIES_OUT]);
}

// Runs before the driver's own destructor, since cuInit registers it later.
void reportAtExit() {
  if (getenv("NDTT_SIMULATOR_COUNT")) {
    std::fill_n(driver.reported, COUNTERS, 0);
    reportCounters();
    for (const auto& [name, launches] : driver.launchesOfKernel) {
      fprintf(stderr, "simulator: %10lu %s\n", launches, name.c_str());
    }
  }
  if (driver.references > 0) {
    fprintf(stderr, "simulator: the context was not released, and %s\n", leaks().c_str());
    _exit(LEAK_EXIT_STATUS);
  }
}

}  // namespace

SIMULATOR_EXPORT Status cuInit(unsigned flags) {
  std::lock_guard<std::mutex> lock(driver.mutex);
  const char* visible = getenv("CUDA_VISIBLE_DEVICES");
  if (flags != 0 || (visible && *visible != '0')) {
    return flags != 0 ? ERROR_INVALID_VALUE : ERROR_NO_DEVICE;
  }
  if (!driver.initialised) {
    driver.initialised = true;
    atexit(reportAtExit);
  }
  return SUCCESS;
}

SIMULATOR_EXPORT Status cuDriverGetVersion(int* version) {
  *version = DRIVER_VERSION;
  return SUCCESS;
}

SIMULATOR_EXPORT Status cuGetErrorName(Status status, const char** text) {
  switch (status) {
#define X(name, number) \
  case name:            \
    *text = "CUDA_" #name; \
    return SUCCESS;
    SIMULATOR_STATUSES(X)
#undef X
    default:
      *text = status == SUCCESS ? "CUDA_SUCCESS" : nullptr;
      return status == SUCCESS ? SUCCESS : ERROR_INVALID_VALUE;
  }
}

// Unlike a real driver, this one tells what went wrong in the thread's last failed call.
SIMULATOR_EXPORT Status cuGetErrorString(Status status, const char** text) {
  if (status == SUCCESS || status != lastFault.status) {
    return cuGetErrorName(status, text);
  }
  *text = lastFault.reason.c_str();
  return SUCCESS;
}

SIMULATOR_EXPORT Status cuDeviceGet(int* device, int ordinal) {
  return call([&] {
    requireDevice(ordinal);
    *device = 0;
  });
}

SIMULATOR_EXPORT Status cuDeviceGetAttribute(int* value, int attribute, int device) {
  constexpr int CAPABILITY_MAJOR = 75, CAPABILITY_MINOR = 76;
  return call([&] {
    requireDevice(device);
    if (attribute == CAPABILITY_MAJOR || attribute == CAPABILITY_MINOR) {
      *value = attribute == CAPABILITY_MAJOR ? COMPUTE_CAPABILITY / 10 : COMPUTE_CAPABILITY % 10;
    } else {
      unsigned counter = attribute - FIRST_COUNTER;
      require(counter < COUNTERS, ERROR_NOT_SUPPORTED, "the attribute is not simulated");
      *value = static_cast<int>(driver.counters[counter]);
    }
  });
}

SIMULATOR_EXPORT Status cuDevicePrimaryCtxRetain(uintptr_t* context, int device) {
  return call([&] {
    requireDevice(device);
    driver.references++;
    *context = driver.context;
  });
}

SIMULATOR_EXPORT Status cuDevicePrimaryCtxRelease_v2(int device) {
  return call([&] {
    requireDevice(device);
    require(driver.references > 0, ERROR_INVALID_CONTEXT, "the context was not retained");
    if (--driver.references > 0) {
      return;
    }
    // After a kernel's fault nothing could have been freed.
    bool leaked = !driver.kernelFault && (memory::used() > 0 || !driver.modules.empty());
    Fault leak{ERROR_ILLEGAL_STATE, "the context " + leaks()};
    memory::releaseAll();
    driver.modules.clear();
    driver.kernelFault.reset();
    queued = false;
    driver.context++;
    if (leaked) {
      throw leak;
    }
  });
}

SIMULATOR_EXPORT Status cuCtxPushCurrent_v2(uintptr_t context) {
  return call([&] {
    require(driver.references > 0 && context == driver.context, ERROR_INVALID_CONTEXT,
            "the context has been destroyed");
    contextStack.push_back(context);
  });
}

SIMULATOR_EXPORT Status cuCtxPopCurrent_v2(uintptr_t* context) {
  return call([&] {
    require(!contextStack.empty(), ERROR_INVALID_CONTEXT, "the calling thread has no context");
    if (context) {
      *context = contextStack.back();
    }
    contextStack.pop_back();
  });
}

SIMULATOR_EXPORT Status cuCtxSynchronize() {
  return callInContext([] { queued = false; });
}

SIMULATOR_EXPORT Status cuModuleLoadDataEx(
    Module** module, const char* image, unsigned optionCount, void*, void*) {
  return callInContext([&] {
    require(optionCount == 0, ERROR_NOT_SUPPORTED, "the compiler's options are not simulated");
    std::list<Module> loaded;
    {
      // Other threads go on while g++ runs.
      Unlocked unlocked;
      *module = &loaded.emplace_back(image);
    }
    driver.modules.splice(driver.modules.end(), loaded);
  });
}

SIMULATOR_EXPORT Status cuModuleUnload(Module* module) {
  return callInContext([&] {
    requireIdle();
    driver.modules.erase(findModule(module));
  });
}

SIMULATOR_EXPORT Status cuModuleGetFunction(Function** function, Module* module, const char* name) {
  return callInContext([&] {
    auto found = findModule(module)->functions.find(name);
    require(found != module->functions.end(), ERROR_NOT_FOUND, "the module has no such kernel");
    *function = &found->second;
  });
}

SIMULATOR_EXPORT Status cuMemAlloc_v2(uint64_t* pointer, size_t bytes) {
  return callInContext([&] { *pointer = memory::allocate(bytes); });
}

SIMULATOR_EXPORT Status cuMemFree_v2(uint64_t pointer) {
  return callInContext([&] {
    requireIdle();
    memory::release(pointer);
  });
}

SIMULATOR_EXPORT Status cuMemcpyHtoD_v2(uint64_t to, const void* from, size_t bytes) {
  return callInContext([&] {
    memcpy(memory::forWriting(to, bytes), from, bytes);
    queued = true;
    driver.counters[COPIES_IN]++;
    driver.counters[BYTES_IN] += bytes;
  });
}

SIMULATOR_EXPORT Status cuMemcpyDtoH_v2(void* to, uint64_t from, size_t bytes) {
  return callInContext([&] {
    memcpy(to, memory::forReading(from, bytes), bytes);
    queued = false;
    driver.counters[COPIES_OUT]++;
    driver.counters[BYTES_OUT] += bytes;
  });
}

SIMULATOR_EXPORT Status cuMemcpyDtoD_v2(uint64_t to, uint64_t from, size_t bytes) {
  return callInContext([&] {
    require(to + bytes <= from || from + bytes <= to, ERROR_INVALID_VALUE, "the ranges overlap");
    const void* source = memory::forReading(from, bytes);
    memcpy(memory::forWriting(to, bytes), source, bytes);
    queued = true;
  });
}

SIMULATOR_EXPORT Status cuMemsetD32_v2(uint64_t to, unsigned value, size_t count) {
  return callInContext([&] {
    std::fill_n(static_cast<unsigned*>(memory::forWriting(to, 4 * count)), count, value);
    queued = true;
    driver.counters[FILLS]++;
  });
}

SIMULATOR_EXPORT Status cuLaunchKernel(
    Function* function, unsigned gridX, unsigned gridY, unsigned gridZ, unsigned blockX,
    unsigned blockY, unsigned blockZ, unsigned sharedBytes, void* stream, void** arguments,
    void** extra) {
  return callInContext([&] {
    require(isLoaded(function), ERROR_INVALID_HANDLE, "the kernel is not loaded");
    Dim3 grid{gridX, gridY, gridZ}, block{blockX, blockY, blockZ};
    requireWithin(grid, {0x7fffffff, 65535, 65535}, "the grid's size is out of range");
    requireWithin(block, {1024, 1024, 64}, "the block's size is out of range");
    require(blockX * blockY * blockZ <= function->maxThreads, ERROR_INVALID_VALUE,
            "the block has more threads than the kernel allows");
    require(sharedBytes <= MAX_SHARED_BYTES, ERROR_INVALID_VALUE, "too much shared memory");
    require(!sharedBytes && !stream && !extra, ERROR_NOT_SUPPORTED,
            "dynamic shared memory, streams and packed arguments are not simulated");
    const SimulatedKernel& kernel = *function->kernel;
    require(arguments || kernel.argumentCount == 0, ERROR_INVALID_VALUE, "no arguments");
    std::vector<std::vector<uint64_t>> copies(kernel.argumentCount);
    std::vector<void*> pointers;
    for (int index = 0; index < kernel.argumentCount; index++) {
      std::vector<uint64_t>& copy = copies[index];
      copy.resize((kernel.argumentSizes[index] + 7) / 8);
      memcpy(copy.data(), arguments[index], kernel.argumentSizes[index]);
      std::transform(copy.begin(), copy.end(), copy.begin(), memory::addressIfPointer);
      pointers.push_back(copy.data());
    }
    driver.kernelFault = threads::launch(*function, grid, block, pointers.data());
    queued = true;
    driver.counters[LAUNCHES]++;
    driver.launchesOfKernel[function->name]++;
    if (const char* last = getenv("NDTT_SIMULATOR_COUNT_AFTER"); last && function->name == last) {
      reportCounters();
    }
  });
}
