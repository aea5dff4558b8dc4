// Binary operators and `as`.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

c::ExprId lower_binary_chain(Lowering& cx, tree::ExprId id);
c::ExprId lower_cast(Lowering& cx, tree::ExprId from, TypeId to);

} // namespace wye::codegen
