// `wye desugar`: the user's program as source text, with its sugar spelled out.
#pragma once

#include <string>

#include "sema/check.h"

namespace wye {

// For a program that checked with no errors, before desugar() has run. The text is valid under the default rules and
// needs no -D. What this build leaves out, such as its tests, is checked here, and keeps its sugar if it has errors.
std::string desugared_source(const Checked& checked);

} // namespace wye
