// Builds small pieces of the typed tree. Nothing here checks anything.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// Stands for an expression whose error was reported.
inline ExprId error_expr(Context& cx, Span span) { return cx.add(span, error_type, tree::Error{}); }
inline ExprId unit_expr(Context& cx, Span span) { return cx.add(span, unit_type, tree::Construct{}); }
inline ExprId int_expr(Context& cx, Span span, TypeId type, uint64_t value) {
    return cx.add(span, type, tree::Int{Bits64::of(value)});
}
inline ExprId variable_expr(Context& cx, tree::LocalId local, Span span) {
    return cx.add(span, cx.tree[local].type, tree::Variable{local});
}

tree::LocalId add_local(Context& cx, NameId name, Span span, TypeId type, bool is_synthetic);
// Appends `let name = value;` to `statements`.
tree::LocalId declare_temporary(Context& cx, ExprId value, std::string_view name, std::vector<ExprId>& statements);
// Just `tail`, if there are no statements.
ExprId block_expr(Context& cx, Span span, std::span<const ExprId> statements, ExprId tail);
ExprId deref_expr(Context& cx, ExprId reference);
// Of a tuple or a struct.
ExprId field_expr(Context& cx, ExprId base, uint32_t index);

} // namespace wye::infer
