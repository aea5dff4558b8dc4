// Assignment: plain, compound and destructuring.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_assignment(Context& cx, const ast::Expr& syntax);
ExprId check_compound_assignment(Context& cx, const ast::Expr& syntax);

} // namespace wye::infer
