#include "sema/model/tree.h"

namespace wye::tree {

void Tree::clear() {
    const auto empty = [](auto&... tables) { (tables.clear(), ...); };
    empty(exprs, pats, locals, targets, loops, formats);
    empty(expr_lists, pat_lists, field_inits, field_pats, arms, clauses, format_pieces);
}

void Tree::prefetch() const {
    const auto load = [](const auto&... tables) { (tables.prefetch(), ...); };
    load(exprs, pats, locals, expr_lists, arms, clauses);
}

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

Contents contents_of(const Tree& tree) {
    Contents found;
    for (ExprId id{1}; id.index < tree.exprs.size(); ++id.index) {
        const Expr& expr = tree[id];
        if (expr.is<Sugar>()) found.sugar = true;
        if (expr.is<Borrow>() && !expr.as<Borrow>().is_promoted) found.borrows = true;
        if (expr.is<Declare>() && !expr.as<Declare>().value) found.late_variables = true;
    }
    for (PatId id{1}; id.index < tree.pats.size(); ++id.index) {
        if (tree[id].is<BindingPat>() && tree[id].as<BindingPat>().mode != BindingMode::Copy) found.borrows = true;
    }
    // The clause of a result `if` stays in the pool once it has become a Match.
    for (const Clause clause : tree[List<Clause>{0, tree.clauses.size()}]) found.const_conditions |= clause.is_const;
    return found;
}

} // namespace wye::tree
