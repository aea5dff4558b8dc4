// `wye explain`
#pragma once

#include <string>
#include <string_view>

#include "support/diagnostics.h"

namespace wye {

// The code's page in driver/explanations/, or nothing if it has none.
std::string_view explanation_of(Code code);

// What to print for a code as the user typed it: its summary and its page. With no code, a list of all.
// Throws Trouble for an unknown code.
std::string explain(std::string_view typed);

} // namespace wye
