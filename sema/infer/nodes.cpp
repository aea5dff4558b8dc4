#include "sema/infer/nodes.h"

namespace wye::infer {

tree::LocalId add_local(Context& cx, NameId name, Span span, TypeId type, bool is_synthetic) {
    tree::Local local;
    local.name = name;
    local.span = span;
    local.type = type;
    local.is_synthetic = is_synthetic;
    return cx.tree.locals.add(local);
}

tree::LocalId declare_temporary(Context& cx, ExprId value, std::string_view name, std::vector<ExprId>& statements) {
    const Span span = cx.tree[value].span;
    const TypeId type = cx.type_of(value);
    const tree::LocalId local = add_local(cx, cx.intern(name), span, type, true);
    statements.push_back(
        cx.add(span, unit_type, tree::Declare{cx.add_pat(span, type, tree::BindingPat{local, {}}), value, {}}));
    return local;
}

ExprId block_expr(Context& cx, Span span, std::span<const ExprId> statements, ExprId tail) {
    if (statements.empty() && tail) return tail;
    return cx.add(span, tail ? cx.type_of(tail) : unit_type, tree::Block{cx.tree.expr_lists.add(statements), tail, {}});
}

ExprId deref_expr(Context& cx, ExprId reference) {
    return cx.add(cx.tree[reference].span, cx.parts_of(cx.type_of(reference)).element, tree::Deref{reference});
}

ExprId field_expr(Context& cx, ExprId base, uint32_t index) {
    return cx.add(cx.tree[base].span, cx.program.field_type(cx.type_of(base), 0, index), tree::Field{base, index});
}

} // namespace wye::infer
