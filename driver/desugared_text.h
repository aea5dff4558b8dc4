// What `wye desugar` prints. It covers the build with tests and the one without, so both are checked.
#pragma once

#include <string>

#include "driver/check.h"

namespace wye {

// For a program that checked with no errors.
std::string desugared_text(const Checked& checked);

} // namespace wye
