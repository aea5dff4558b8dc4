// Refuses the forms that the file's rule set leaves out.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

Diagnostic& report_forbidden(Context& cx, Span span, std::string_view what);
void check_if_rules(Context& cx, const ast::Ladder& syntax, Span span, TypeId type);

} // namespace wye::infer
