// What a compilation has to say on standard error.
#pragma once

#include <string>

#include "driver/command_line.h"
#include "driver/pipeline.h"

namespace wye {

std::string diagnostics_text(const Compilation& compilation, MessageFormat format, bool color);
std::string timings_text(const Compilation& compilation);
bool wants_color(ColorChoice choice);

} // namespace wye
