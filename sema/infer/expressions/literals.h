// Numbers and strings.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// An integer literal that not every integer type can hold.
struct WideLiteral {
    ExprId expr;
    bool is_negative;
};

ExprId check_int_literal(Context& cx, const ast::Expr& syntax, Span span, TypeId hint, bool is_negative);
ExprId check_wide_literal(Context& cx, Span span, TypeId hint);
ExprId check_float_literal(Context& cx, const ast::Expr& syntax, Span span, TypeId hint, bool is_negative);
ExprId check_string_literal(Context& cx, const ast::Expr& syntax);
// Once its type is final.
void check_literal_range(Context& cx, const WideLiteral& literal);
// Reads the digits, once the type is final.
void write_back_float(Context& cx, ExprId id);

} // namespace wye::infer
