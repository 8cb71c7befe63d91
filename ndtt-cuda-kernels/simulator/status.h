// The driver API's status codes, with the numbers of cuda.h.
#pragma once

#include <string>

#define SIMULATOR_STATUSES(X)           \
  X(ERROR_INVALID_VALUE, 1)             \
  X(ERROR_OUT_OF_MEMORY, 2)             \
  X(ERROR_NOT_INITIALIZED, 3)           \
  X(ERROR_NO_DEVICE, 100)               \
  X(ERROR_INVALID_DEVICE, 101)          \
  X(ERROR_INVALID_CONTEXT, 201)         \
  X(ERROR_INVALID_PTX, 218)             \
  X(ERROR_UNSUPPORTED_PTX_VERSION, 222) \
  X(ERROR_INVALID_HANDLE, 400)          \
  X(ERROR_ILLEGAL_STATE, 401)           \
  X(ERROR_NOT_FOUND, 500)               \
  X(ERROR_ILLEGAL_ADDRESS, 700)         \
  X(ERROR_MISALIGNED_ADDRESS, 716)      \
  X(ERROR_LAUNCH_FAILED, 719)           \
  X(ERROR_NOT_SUPPORTED, 801)

enum Status {
  SUCCESS = 0,
#define X(name, number) name = number,
  SIMULATOR_STATUSES(X)
#undef X
};

// A misuse of the driver, or a fault in a kernel.
struct Fault {
  Status status;
  std::string reason;
};

inline void require(bool holds, Status status, const char* reason) {
  if (!holds) {
    throw Fault{status, reason};
  }
}
