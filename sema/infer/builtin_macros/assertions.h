// `assert!`, `assert_eq!` and `assert_ne!`.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_assert(Context& cx, const ast::Macro& syntax, Span span);
ExprId check_assert_eq(Context& cx, const ast::Macro& syntax, Span span, BinaryOp op);

} // namespace wye::infer
