#include "sema/model/tree.h"

namespace wye::tree {

ExprId whole_of(const Tree& tree, ExprId expr) {
    for (;;) {
        const Expr& node = tree[expr];
        if (node.is<Field>()) {
            expr = node.as<Field>().base;
        } else if (node.is<Index>()) {
            expr = node.as<Index>().base;
        } else if (node.is<Subslice>()) {
            expr = node.as<Subslice>().base;
        } else {
            return expr;
        }
    }
}

bool is_place(const Tree& tree, ExprId expr) {
    const Expr& whole = tree[whole_of(tree, expr)];
    return whole.is<Variable>() || whole.is<StaticRef>() || whole.is<Deref>();
}

bool is_path(const Tree& tree, ExprId expr) {
    while (tree[expr].is<Field>() || tree[expr].is<Deref>())
        expr = tree[expr].is<Field>() ? tree[expr].as<Field>().base : tree[expr].as<Deref>().operand;
    return tree[expr].is<Variable>() || tree[expr].is<StaticRef>();
}

bool has_ref_binding(const Tree& tree) {
    for (PatId id{1}; id.index < tree.pats.size(); ++id.index) {
        if (tree[id].is<BindingPat>() && tree[id].as<BindingPat>().mode != BindingMode::Copy) return true;
    }
    return false;
}

} // namespace wye::tree
