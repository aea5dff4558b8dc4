// `loop` and `while`, and the body of any loop.
#pragma once

#include <functional>

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// One pass, with the guard if the loop needs it: last, or first if a `continue` could skip it there.
c::BlockId lower_loop_body(Lowering& cx, tree::ExprId loop, const JumpTarget& exit, const std::function<void()>& fill);
void lower_loop(Lowering& cx, tree::ExprId id, Destination destination);
void lower_while(Lowering& cx, tree::ExprId id);

} // namespace wye::codegen
