// The built-in macros.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_macro(Context& cx, const ast::Expr& syntax, const Expectation& expect);

} // namespace wye::infer
