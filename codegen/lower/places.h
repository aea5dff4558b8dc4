// Place expressions, and borrows of them.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// What a place is wanted for. A value that is no place goes in a temporary, unless it is only read.
enum class Access : uint8_t { Read, Share, Mutate };

// An unsized place is a Pair. One of Empty type is none, unless a raw pointer leads to it.
c::ExprId lower_place(Lowering& cx, tree::ExprId id, Access access);
c::ExprId lower_borrow(Lowering& cx, tree::ExprId id, TypeId type);

} // namespace wye::codegen
