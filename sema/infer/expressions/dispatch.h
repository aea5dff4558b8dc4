// Checks an expression of any kind.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// `expect` only guides inference: the value may have another type.
ExprId infer_expr(Context& cx, ast::ExprId syntax, const Expectation& expect = {});
// Infers the value, and coerces it to the expected type.
ExprId check_expr(Context& cx, ast::ExprId syntax, const Expectation& expect);

} // namespace wye::infer
