// What `wye desugar` prints. It covers the build with tests and the one without, so both are checked.
#pragma once

#include <string>

#include "driver/check.h"
#include "expand/program.h"

namespace wye {

// For a program that checked with no errors, from `input`.
std::string desugared_text(const Checked& checked, const ParseInput& input);

} // namespace wye
