// The C variables that stand for local variables and for loop counters.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// The C variable for a local, not yet declared, with the effects of reading and of writing it.
c::Variable describe_local(Lowering& cx, tree::LocalId id);
// Gives the place of a local, and declares it in the current block if this is its first mention.
c::ExprId declare_local(Lowering& cx, tree::LocalId id);
void declare_bindings(Lowering& cx, tree::PatId pattern);
// The local, if the pattern is a name and nothing more.
tree::LocalId simple_binding(Lowering& cx, tree::PatId pattern);
// Whether the local must be a copy of the value that it starts as: it can change, or its address can be seen.
bool needs_own_place(Lowering& cx, tree::LocalId local);
// A variable that only its `for` changes, between iterations.
c::ExprId declare_counter(Lowering& cx, std::string_view name, TypeId type);

} // namespace wye::codegen
