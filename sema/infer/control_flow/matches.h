// `match` and `matches!`.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_match(Context& cx, const ast::Expr& syntax, const Expectation& expect);
ExprId check_matches_macro(Context& cx, const ast::Expr& syntax);

} // namespace wye::infer
