// Conditions, with their `&&`, `||` and `let`.
#pragma once

#include "codegen/lower/ladder.h"
#include "codegen/lower/lowering.h"

namespace wye::codegen {

Condition lower_condition(Lowering& cx, tree::ExprId id, c::LabelId fail = {});
void add_conjunct(Lowering& cx, Condition& chain, tree::ExprId id);
Condition constant_condition(Lowering& cx, std::span<const BoundValue> bindings);
void declare_condition_bindings(Lowering& cx, tree::ExprId id);
// The value of an `&&`.
c::ExprId lower_and(Lowering& cx, tree::ExprId id);
// The value of an `||`. Each run of operands that needs statements first is an `if` of its own, none inside another.
c::ExprId lower_or(Lowering& cx, List<tree::ExprId> list);

} // namespace wye::codegen
