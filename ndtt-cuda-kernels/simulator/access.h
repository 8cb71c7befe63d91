// Checks each load and store of a kernel: its bounds, that it reads what was written, and races.
#pragma once

#include "module.h"

namespace access_checks {

void beginLaunch(Module& module);
void beginBlock();
void passBarrier();
void enterThread(unsigned thread, AddressRange stack);

}  // namespace access_checks
