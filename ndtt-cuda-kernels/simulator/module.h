// A loaded module: the source that its PTX carries, compiled for the host.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "abi.h"
#include "memory.h"

// The device that is simulated: a Turing card under a CUDA 13.0 driver.
constexpr int DRIVER_VERSION = 13000;
constexpr int NEWEST_PTX = 90;
constexpr int COMPUTE_CAPABILITY = 75;
constexpr unsigned MAX_THREADS = 1024;

class Module;

struct Function {
  std::string name;
  unsigned maxThreads;
  const SimulatedKernel* kernel;
  Module* module;
};

struct AddressRange {
  uintptr_t start;
  size_t bytes;

  bool contains(uintptr_t address) const { return address - start < bytes; }
};

class Module {
 public:
  explicit Module(const std::string& ptx);
  ~Module();
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;

  std::map<std::string, Function> functions;

  // Holds all the __shared__ variables, and the gaps between them.
  AddressRange shared{};
  std::vector<History> sharedHistory;

  // The tables that the compiler made for constants and switches.
  std::vector<AddressRange> constants;

 private:
  void findVariables(const std::string& file);

  void* library;
};
