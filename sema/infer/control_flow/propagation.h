// A `?` that returns the failure.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_try(Context& cx, ast::ExprId value_syntax, Span span);
// Whether `?` converts an error of one type to the other: a number may widen.
bool error_converts(const Context& cx, TypeId from, TypeId to);

} // namespace wye::infer
