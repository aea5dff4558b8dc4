// SDCC narrows a wide unsigned variable that counts a loop, and then loses the statements that copy it.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// Sets c::Variable::is_wide_counter, which is printed as WYE_WIDE.
void mark_wide_counters(Builder& builder);

} // namespace wye::codegen::quirks
