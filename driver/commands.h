#pragma once

#include "driver/command_line.h"

namespace wye {

// Carries the command out and returns the exit status. Throws Trouble and Interrupted.
int run_command(const Invocation& invocation);

} // namespace wye
