// `for` and `for ... yield`. The everyday forms become counted loops, and the rest call `next`.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_for(Context& cx, const ast::Expr& syntax);
ExprId check_for_yield(Context& cx, const ast::Expr& syntax, const Expectation& expect);

} // namespace wye::infer
