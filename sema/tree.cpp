#include "sema/tree.h"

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

} // namespace wye::tree
