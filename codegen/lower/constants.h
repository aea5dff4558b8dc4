// Expressions whose values are known at compile time.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// A number that the evaluator can work out, which spares the C a check.
c::ExprId fold_number(Lowering& cx, tree::ExprId id);
c::ExprId lower_constant(Lowering& cx, tree::ExprId id, TypeId type);

} // namespace wye::codegen
