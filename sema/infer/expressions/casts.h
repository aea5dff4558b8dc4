// `as`.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_cast(Context& cx, const ast::Expr& syntax, const Expectation& expect);
// Once the types are final.
void validate_cast(Context& cx, tree::Expr node);

} // namespace wye::infer
