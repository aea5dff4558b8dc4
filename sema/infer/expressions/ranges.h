// Range expressions, which build the library's range structs.
#pragma once

#include <utility>

#include "sema/infer/context.h"

namespace wye::infer {

std::pair<ExprId, ExprId> check_range_ends(Context& cx, const ast::Range& syntax, TypeId hint);
ExprId range_expr(Context& cx, const ast::Range& syntax, ExprId low, ExprId high, Span span);
ExprId check_range(Context& cx, const ast::Expr& syntax, const Expectation& expect);

} // namespace wye::infer
