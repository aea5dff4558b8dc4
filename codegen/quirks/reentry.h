// SDCC's 8051 back end restores two registers in the wrong order when both point into a struct on the stack. So a local
// struct is static (WYE_SCRATCH), which also spares a tiny stack, or else volatile (WYE_AUTO) if two calls of its
// function may be running at once.
#pragma once

#include "codegen/unit/unit.h"
#include "instances/recursion.h"

namespace wye::codegen::quirks {

// Gives the macro and a space, or nothing.
std::string_view storage_of_local(Unit& unit, Recursion& recursion, SymbolId function, const c::Variable& variable);

} // namespace wye::codegen::quirks
