#include "module.h"

#include <dlfcn.h>
#include <link.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <fstream>
#include <sstream>

#include "status.h"

namespace {

// Each line of the source follows the PTX behind this mark.
constexpr char SOURCE_MARK[] = "//|";

struct Ptx {
  int version = 0;
  int target = 0;
  std::map<std::string, unsigned> maxThreadsOfEntry;
  std::string source;
};

Ptx parse(const std::string& text) {
  Ptx ptx;
  std::istringstream lines(text);
  char entry[256] = "";
  for (std::string line; std::getline(lines, line);) {
    int major, minor;
    unsigned threads;
    if (line.rfind(SOURCE_MARK, 0) == 0) {
      ptx.source += line.substr(strlen(SOURCE_MARK)) + "\n";
    } else if (sscanf(line.c_str(), ".version %d.%d", &major, &minor) == 2) {
      ptx.version = 10 * major + minor;
    } else if (sscanf(line.c_str(), ".visible .entry %255[A-Za-z0-9_]", entry) == 1) {
      ptx.maxThreadsOfEntry[entry] = MAX_THREADS;
    } else if (sscanf(line.c_str(), ".maxntid %u", &threads) == 1) {
      ptx.maxThreadsOfEntry[entry] = threads;
    } else {
      sscanf(line.c_str(), ".target sm_%d", &ptx.target);
    }
  }
  require(ptx.version > 0 && ptx.target > 0, ERROR_INVALID_PTX, "the image is not PTX");
  require(ptx.version <= NEWEST_PTX, ERROR_UNSUPPORTED_PTX_VERSION,
          "the PTX is newer than the driver");
  require(ptx.target <= COMPUTE_CAPABILITY, ERROR_INVALID_PTX, "the PTX is for a newer device");
  require(!ptx.source.empty(), ERROR_INVALID_PTX, "the PTX does not carry its source");
  return ptx;
}

std::string simulatorFile() {
  Dl_info info;
  dladdr(SOURCE_MARK, &info);
  return info.dli_fname;
}

bool succeeds(std::vector<const char*> command) {
  command.push_back(nullptr);
  pid_t child;
  int status = 1;
  auto arguments = const_cast<char* const*>(command.data());
  if (posix_spawnp(&child, command[0], nullptr, nullptr, arguments, environ) == 0) {
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
  }
  return status == 0;
}

// Returns a shared library of the source, which is kept beside the simulator for the next run.
// The sanitizers' calls on each access are answered by access.cpp, not by their own libraries.
std::string compile(const std::string& source) {
  std::string simulator = simulatorFile();
  std::string folder = simulator.substr(0, simulator.rfind('/') + 1);
  std::string stem = folder + "kernels-" + std::to_string(std::hash<std::string>()(source));
  std::string library = stem + ".so";
  if (access(library.c_str(), R_OK) == 0) {
    return library;
  }
  std::string prelude = folder + "device.h";
  std::string input = stem + "-" + std::to_string(gettid()) + ".cpp";
  std::string output = input + ".so";
  std::ofstream(input) << source;
  bool compiled = succeeds(
      {"g++", "-std=c++17", "-O1", "-fPIC", "-fno-plt", "-fvisibility=hidden", "-fno-gnu-unique",
       "-fno-exceptions", "-fno-math-errno", "-fno-strict-aliasing", "-fsanitize=thread,bounds",
       "--param=tsan-instrument-func-entry-exit=0", "-include", prelude.c_str(), input.c_str(),
       "-shared", "-nostdlib", "-Wl,--no-undefined", simulator.c_str(), "-lm", "-o",
       output.c_str()});
  require(compiled, ERROR_INVALID_PTX, "g++ could not compile the kernels for the host");
  rename(input.c_str(), (stem + ".cpp").c_str());
  rename(output.c_str(), library.c_str());
  return library;
}

}  // namespace

Module::Module(const std::string& text) {
  Ptx ptx = parse(text);
  for (const auto& [name, maxThreads] : ptx.maxThreadsOfEntry) {
    ptx.source += "SIMULATED_KERNEL(" + name + ")\n";
  }
  std::string file = compile(ptx.source);
  library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!library) {
    throw Fault{ERROR_INVALID_PTX, dlerror()};
  }
  for (const auto& [name, maxThreads] : ptx.maxThreadsOfEntry) {
    void* kernel = dlsym(library, ("simulated_" + name).c_str());
    functions[name] = {name, maxThreads, static_cast<const SimulatedKernel*>(kernel), this};
  }
  findVariables(file);
}

Module::~Module() { dlclose(library); }

// The __shared__ variables are the library's only ones without an initial value: its .bss.
void Module::findVariables(const std::string& file) {
  link_map* loaded;
  dlinfo(library, RTLD_DI_LINKMAP, &loaded);
  std::ostringstream contents;
  contents << std::ifstream(file).rdbuf();
  std::string image = contents.str();
  auto header = reinterpret_cast<const Elf64_Ehdr*>(image.data());
  auto sections = reinterpret_cast<const Elf64_Shdr*>(image.data() + header->e_shoff);
  const Elf64_Shdr* symbolTable = nullptr;
  for (auto section = sections; section < sections + header->e_shnum; section++) {
    AddressRange range{loaded->l_addr + section->sh_addr, section->sh_size};
    if (section->sh_type == SHT_NOBITS) {
      shared = range;
    } else if (section->sh_type == SHT_SYMTAB) {
      symbolTable = section;
    } else if (section->sh_type == SHT_PROGBITS && section->sh_flags == SHF_ALLOC) {
      constants.push_back(range);
    }
  }
  sharedHistory.assign((shared.bytes + 3) / 4, {NO_VARIABLE, 0});
  auto symbols = reinterpret_cast<const Elf64_Sym*>(image.data() + symbolTable->sh_offset);
  for (size_t index = 0; index < symbolTable->sh_size / sizeof(Elf64_Sym); index++) {
    uintptr_t address = loaded->l_addr + symbols[index].st_value;
    for (size_t at = 0; shared.contains(address) && at < symbols[index].st_size; at += 4) {
      sharedHistory[(address + at - shared.start) / 4].write = NEVER_WRITTEN;
    }
  }
}
