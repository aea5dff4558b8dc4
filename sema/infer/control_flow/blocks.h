// Blocks and their statements.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_block(Context& cx, ast::ExprId id, const Expectation& expect);
// Reports `what` unless it is in an `unsafe` block or function.
void require_unsafe(Context& cx, Span span, std::string_view what);

} // namespace wye::infer
