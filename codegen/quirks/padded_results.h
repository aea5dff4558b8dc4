// TCC on x86-64 stores a struct that comes back in registers as whole registers, past the end of its temporary.
#pragma once

#include "codegen/unit/unit.h"

namespace wye::codegen {

// Notes the types that need padding against that. Those that C code can see keep their layout.
void pad_small_results(Unit& unit);
// Whether the dialect gives this result by value. Padding would show in a measured type, so that goes by pointer.
bool returns_by_value(Unit& unit, TypeId result);

} // namespace wye::codegen
