// `break`, `return` and `?`, and the labels that they lead to.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// Makes the labels of a loop or a labelled block, before its body is lowered.
JumpTarget open_jump_target(Lowering& cx, tree::TargetId target, Destination destination);
void lower_break(Lowering& cx, tree::Break jump);
void lower_return(Lowering& cx, tree::ExprId value);
// Leaves the function, once its result has gone to `cx.result`.
void finish_return(Lowering& cx);
// `id` is the operand of the `?`.
c::ExprId lower_try(Lowering& cx, tree::ExprId id);

} // namespace wye::codegen
