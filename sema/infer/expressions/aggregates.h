// Tuples, arrays, structs and variants.
#pragma once

#include "sema/infer/context.h"
#include "sema/infer/paths/paths.h"

namespace wye::infer {

ExprId check_tuple(Context& cx, const ast::Expr& syntax, const Expectation& expect);
ExprId check_array(Context& cx, const ast::Expr& syntax, const Expectation& expect);
ExprId check_repeat(Context& cx, const ast::Expr& syntax, const Expectation& expect);
ExprId check_struct_literal(Context& cx, const ast::Expr& syntax, const Expectation& expect);
ExprId check_constructor_call(Context& cx, const PathValue& found, List<ast::ExprId> args, Span span,
                              const Expectation& expect);

} // namespace wye::infer
