// `loop` and `while`.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_loop(Context& cx, const ast::Expr& syntax, const Expectation& expect);
ExprId check_while(Context& cx, const ast::Expr& syntax);

} // namespace wye::infer
