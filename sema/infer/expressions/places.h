// Fields, indices and dereferences.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_deref(Context& cx, const ast::Expr& syntax);
ExprId check_field(Context& cx, const ast::Expr& syntax);
ExprId check_index(Context& cx, const ast::Expr& syntax);
// Follows every reference at the top of the type.
ExprId autoderef(Context& cx, ExprId value);
// The variable that the place is, or is a field or an element of; none behind a reference.
tree::LocalId root_variable(const Context& cx, ExprId place);

} // namespace wye::infer
