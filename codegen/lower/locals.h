// The C variables that stand for local variables and for loop counters.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

c::Variable describe_local(Lowering& cx, tree::LocalId id);
// The alternatives of a pattern or a condition share their locals, so one may be declared already.
c::ExprId declare_local(Lowering& cx, tree::LocalId id);
void declare_bindings(Lowering& cx, tree::PatId pattern);
tree::LocalId simple_binding(Lowering& cx, tree::PatId pattern);
// Whether the variable cannot share the place of the value that it starts as.
bool needs_own_place(Lowering& cx, tree::LocalId local);
// A variable that only its `for` changes, between passes.
c::ExprId declare_counter(Lowering& cx, std::string_view name, TypeId type);

} // namespace wye::codegen
