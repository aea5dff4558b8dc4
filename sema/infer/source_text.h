// Looks at the source as it was written, mostly for messages.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ast::ExprId without_parens(const Context& cx, ast::ExprId syntax);
// Source text to quote in a message, or `stand_in` when it is long.
std::string quote(const Context& cx, Span span, std::string_view stand_in = "value");
bool is_in_users_source(const Context& cx, Span span);

} // namespace wye::infer
