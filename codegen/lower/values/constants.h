// Expressions whose values are known at compile time.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// The value of an expression if the evaluator can work it out and it is a number, and otherwise none.
c::ExprId fold_number(Lowering& cx, tree::ExprId id);
// A String, a ConstRef, a ConstParam or a FunctionRef.
c::ExprId lower_constant(Lowering& cx, tree::ExprId id, TypeId type);

} // namespace wye::codegen
