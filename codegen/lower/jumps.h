// `break`, `return` and `?`, and the labels that they lead to.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

JumpTarget open_jump_target(Lowering& cx, tree::TargetId target, Destination destination);
void lower_break(Lowering& cx, tree::Break jump);
void lower_return(Lowering& cx, tree::ExprId value);
// After the result has gone to its destination.
void finish_return(Lowering& cx);
c::ExprId lower_try(Lowering& cx, tree::ExprId id);

} // namespace wye::codegen
