// A function's C tree as text, for --dump: one node to a line, as lowering left it.
#pragma once

#include <string>

#include "codegen/c/builder.h"

namespace wye::codegen {

// Variables and labels have no C names yet, so each is shown with its id, as in `x#2`. An expression is followed by its
// type in Wye, its c::CType unless that is Exact, and its range if that is narrower than its type's.
void dump_function(const Builder& builder, std::string_view name, std::string& out);

} // namespace wye::codegen
