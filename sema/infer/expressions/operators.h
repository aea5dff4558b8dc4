// Unary and binary operators.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_unary(Context& cx, const ast::Expr& syntax, const Expectation& expect);
ExprId check_binary(Context& cx, ast::ExprId id);
ExprId check_logical(Context& cx, const ast::Expr& syntax);
ExprId check_comparison(Context& cx, BinaryOp op, ExprId left, ExprId right, Span span);
// Gives an Error node if the operator does not apply.
ExprId check_right_operand(Context& cx, BinaryOp op, TypeId left, ast::ExprId syntax, Span span);
// Whether an operand of this type is dereferenced: arithmetic reads through one shared reference.
bool is_deref_operand(const Context& cx, TypeId operand);
// The operand, dereferenced if arithmetic reads through it.
ExprId operand_value(Context& cx, ExprId operand);
// Reports an operator that does not apply to this type.
bool check_unary_operator(Context& cx, UnaryOp op, TypeId operand, Span span);
// Reports an operator that does not apply to these types.
bool check_binary_operator(Context& cx, BinaryOp op, TypeId left, TypeId right, Span span);

} // namespace wye::infer
