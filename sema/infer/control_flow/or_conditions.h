// `||` in a condition. A name reaches the branch only if every side binds it.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_or_condition(Context& cx, const ast::Expr& syntax);

} // namespace wye::infer
