// Borrows, written and implicit. A borrowed constant expression is promoted: it becomes static data.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

ExprId check_borrow(Context& cx, const ast::Borrow& syntax, Span span, const Expectation& expect);
ExprId implicit_borrow(Context& cx, ExprId operand, bool is_mut);
ExprId borrow_as_slice(Context& cx, ExprId value);
// The value as the place that these patterns borrow from. A `ref` into a constant lives for ever, as a `&` of it does.
ExprId matched_place(Context& cx, ExprId value, std::span<const PatId> patterns);
void note_borrow(Context& cx, tree::LocalId owner, bool is_mut);

} // namespace wye::infer
