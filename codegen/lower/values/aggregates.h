// Builds tuples, structs, enums and arrays.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

c::ExprId lower_aggregate(Lowering& cx, tree::ExprId id, TypeId type);
void lower_aggregate_into(Lowering& cx, tree::ExprId id, TypeId type, Destination destination);
// The fields of a Construct or the elements of an Array: evaluated in the order written, and given in the order
// declared.
std::vector<c::ExprId> lower_parts(Lowering& cx, const tree::Expr& expr, TypeId type);
// A field or an element. `whole` may be the bare Braces that lower_scrutinee gives for a tuple.
c::ExprId part_of(Lowering& cx, c::ExprId whole, TypeId type, uint32_t variant, uint32_t index);
// Makes a value from lowered `parts`, which can be evaluated in any order.
void compose_into(Lowering& cx, TypeId type, uint32_t variant, std::vector<c::ExprId> parts, Destination destination);

} // namespace wye::codegen
