// Runs a launch: block after block, with a fiber for each thread.
#pragma once

#include <optional>

#include "module.h"
#include "status.h"

namespace threads {

// Returns the fault that ended the launch early, if one did.
std::optional<Fault> launch(const Function& function, Dim3 grid, Dim3 block, void* const* arguments);

// Ends the launch from within one of its threads.
[[noreturn]] void stop(Fault fault);

}  // namespace threads
