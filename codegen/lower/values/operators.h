// Binary operators and `as`.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// A chain such as `a + b + c` can be too deep for recursion, so this walks its left operands in a loop.
c::ExprId lower_binary_chain(Lowering& cx, tree::ExprId id);
c::ExprId lower_cast(Lowering& cx, tree::ExprId from, TypeId to);

} // namespace wye::codegen
