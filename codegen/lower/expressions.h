// The two ways to lower any expression: for its value, or into a destination.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// A deeper C expression goes in a temporary.
inline constexpr uint8_t deepest_expression = 40;

// Emits any statements that the value needs, and gives a C expression that is yet to be evaluated. Gives none for an
// Empty type, and where control cannot go on.
c::ExprId lower_value(Lowering& cx, tree::ExprId id);
// Emits statements that evaluate the expression and put its value in `destination`.
void lower_into(Lowering& cx, tree::ExprId id, Destination destination);
// Puts a lowered value in `destination`. Does nothing for none.
void deliver(Lowering& cx, c::ExprId result, TypeId type, Destination destination);

} // namespace wye::codegen
