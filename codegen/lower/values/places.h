// Place expressions, and borrows of them.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// What a place is wanted for. A value that is no place goes in a temporary, unless it is only read.
enum class Access : uint8_t { Read, Share, Mutate };

// Gives a C lvalue, or a Pair for an unsized place. A place of Empty type is none, unless a raw pointer leads to it.
// With Access::Read, an expression that is no place gives its value.
c::ExprId lower_place(Lowering& cx, tree::ExprId id, Access access);
c::ExprId lower_borrow(Lowering& cx, tree::ExprId id, TypeId type);

} // namespace wye::codegen
