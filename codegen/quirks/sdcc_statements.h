// Statements that SDCC compiles wrongly. stale_stores.h and wide_counters.h have two more.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// After a function with no statement, SDCC gives live variables of the later ones the same place on the stack. This
// puts `return;` in such a function, once it is tidied.
void fill_empty_function(Builder& builder);

// SDCC's 8051 back end cuts a jump table short if its last two entries lead to the code just after it. In a switch
// where they would, this gives the later of their values, whose label a WYE_CASE_GAP then parts from the other.
c::ExprId case_after_gap(const Builder& builder, c::BlockId cases);

} // namespace wye::codegen::quirks
