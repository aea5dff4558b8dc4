// The two ways to lower any expression: for its value, or into a destination.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// A deeper C expression goes in a temporary.
inline constexpr uint8_t deepest_expression = 40;

// Gives none for an Empty type, and where control cannot go on.
c::ExprId lower_value(Lowering& cx, tree::ExprId id);
void lower_into(Lowering& cx, tree::ExprId id, Destination destination);
// None has been delivered already, or needs no delivery.
void deliver(Lowering& cx, c::ExprId result, TypeId type, Destination destination);

} // namespace wye::codegen
