// Calls: of functions, of function pointers and of intrinsics.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// Gives none if the result went straight to `destination`.
c::ExprId lower_call(Lowering& cx, const tree::Expr& expr, TypeId type, Destination destination);

} // namespace wye::codegen
