// Makes a value fit an expected type.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

bool is_indirect(TypeKind kind);
// Gives none if the value does not fit.
ExprId try_coerce(Context& cx, ExprId value, TypeId target);
// Changes nothing.
bool could_coerce(Context& cx, TypeId type, TypeId target);
// Converts a value that cannot have the hinted type as it is, or gives none. A mere hint binds no type variable
// otherwise.
ExprId try_coerce_to_hint(Context& cx, ExprId value, TypeId hint);
// Reports a value that does not fit, and gives an Error node for it.
ExprId coerce(Context& cx, ExprId value, const Expectation& expect, ast::ExprId syntax);
ExprId require_sized(Context& cx, ExprId value);

} // namespace wye::infer
