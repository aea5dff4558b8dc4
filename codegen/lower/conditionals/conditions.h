// Conditions, with their `&&`, `||` and `let`.
#pragma once

#include "codegen/lower/conditionals/ladder.h"
#include "codegen/lower/lowering.h"

namespace wye::codegen {

// `fail`, if given, is where to go if the condition is false.
Condition lower_condition(Lowering& cx, tree::ExprId id, c::LabelId fail = {});
// Adds `&& id` to a condition.
void add_conjunct(Lowering& cx, Condition& chain, tree::ExprId id);
// A condition that the evaluator has found to be true, with the values that it binds.
Condition constant_condition(Lowering& cx, std::span<const BoundValue> bindings);
// Declares, in the current block, the locals that the `let`s of a condition bind.
void declare_condition_bindings(Lowering& cx, tree::ExprId id);
// The value of an `&&`.
c::ExprId lower_and(Lowering& cx, tree::ExprId id);
// The value of an `||`. Each run of operands that needs statements first is an `if` of its own, none inside another.
c::ExprId lower_or(Lowering& cx, List<tree::ExprId> list);

} // namespace wye::codegen
