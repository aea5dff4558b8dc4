// Stops the C build on a machine that is not the one for which the program was transpiled.
#pragma once

#include <string>

#include "support/target.h"

namespace wye::codegen {

// One named assertion for each of the facts. It needs nothing of the runtime.
std::string target_assertions(const TargetInfo& target, TargetFacts facts);

} // namespace wye::codegen
