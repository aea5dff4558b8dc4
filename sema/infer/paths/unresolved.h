// Messages for values and members that do not exist.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

void report_unknown_value(Context& cx, ast::Ident name);
// Reports `Type.member` written for `Type::member`, and gives whether it did.
bool report_dotted_path(Context& cx, ast::ExprId base, ast::Ident member);
void report_no_member(Context& cx, TypeId type, ast::Ident name, std::string_view what);

} // namespace wye::infer
