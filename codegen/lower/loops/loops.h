// `loop` and `while`, and the body of any loop.
#pragma once

#include <functional>

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// Runs `fill` to make the body of `loop`, and adds a guard against C optimisers if it needs one.
c::BlockId lower_loop_body(Lowering& cx, tree::ExprId loop, const JumpTarget& target,
                           const std::function<void()>& fill);
void lower_loop(Lowering& cx, tree::ExprId id, Destination destination);
void lower_while(Lowering& cx, tree::ExprId id);

} // namespace wye::codegen
