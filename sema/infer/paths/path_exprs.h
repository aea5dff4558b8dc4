// Turns a resolved path into an expression.
#pragma once

#include "sema/infer/context.h"
#include "sema/infer/paths/paths.h"

namespace wye::infer {

ExprId path_expr(Context& cx, const PathValue& found, Span span);
ExprId constant_expr(Context& cx, const PathValue& found, Span span);

} // namespace wye::infer
