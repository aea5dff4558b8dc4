// The direct children of a typed expression or pattern, in evaluation order.
#pragma once

#include <vector>

#include "sema/model/tree.h"

namespace wye::tree {

// The operands of a whole chain of Binary nodes, left to right, without recursion.
template <class OnExpr>
void for_each_operand(const Tree& tree, Binary chain, OnExpr&& on_expr) {
    std::vector<ExprId> later;
    for (; tree[chain.left].is<Binary>(); chain = tree[chain.left].as<Binary>()) later.push_back(chain.right);
    on_expr(chain.left);
    on_expr(chain.right);
    for (size_t left = later.size(); left > 0; --left) on_expr(later[left - 1]);
}

// Calls `on_expr(ExprId)` and `on_pattern(PatId)` for each child that is present. The callbacks may add nodes.
// A chain of Binary nodes is too deep for recursion, so it counts as one node whose children are all its operands.
template <class OnExpr, class OnPattern>
void for_each_child(const Tree& tree, ExprId id, OnExpr&& on_expr, OnPattern&& on_pattern) {
    const Expr expr = tree[id];
    const auto child = [&](ExprId part) {
        if (part) on_expr(part);
    };
    const auto children = [&](List<ExprId> parts) {
        for (const ExprId part : tree[parts]) on_expr(part);
    };
    const auto pattern = [&](PatId part) {
        if (part) on_pattern(part);
    };
    switch (expr.kind) {
    case ExprKind::Error:
    case ExprKind::Int:
    case ExprKind::Float:
    case ExprKind::String:
    case ExprKind::Variable:
    case ExprKind::StaticRef:
    case ExprKind::ConstRef:
    case ExprKind::ConstParam:
    case ExprKind::FunctionRef:
    case ExprKind::Continue: return;
    case ExprKind::Call: return children(expr.as<Call>().args);
    case ExprKind::CallPointer: child(expr.as<CallPointer>().callee); return children(expr.as<CallPointer>().args);
    case ExprKind::Construct:
        for (const FieldInit field : tree[expr.as<Construct>().fields]) on_expr(field.value);
        return child(expr.as<Construct>().base);
    case ExprKind::Array: return children(expr.as<Array>().elements);
    case ExprKind::Repeat: return child(expr.as<Repeat>().value);
    case ExprKind::Unary: return child(expr.as<Unary>().operand);
    case ExprKind::Binary: return for_each_operand(tree, expr.as<Binary>(), on_expr);
    case ExprKind::And: return children(expr.as<And>().operands);
    case ExprKind::Or: return children(expr.as<Or>().operands);
    case ExprKind::Let: child(expr.as<Let>().value); return pattern(expr.as<Let>().pattern);
    case ExprKind::Sugar: child(expr.as<Sugar>().operand); return pattern(expr.as<Sugar>().pattern);
    case ExprKind::Cast: return child(expr.as<Cast>().value);
    case ExprKind::Unsize: return child(expr.as<Unsize>().value);
    case ExprKind::Borrow: return child(expr.as<Borrow>().operand);
    case ExprKind::Deref: return child(expr.as<Deref>().operand);
    case ExprKind::Field: return child(expr.as<Field>().base);
    case ExprKind::Index: child(expr.as<Index>().base); return child(expr.as<Index>().index);
    case ExprKind::Subslice:
        child(expr.as<Subslice>().base);
        child(expr.as<Subslice>().low);
        return child(expr.as<Subslice>().high);
    case ExprKind::Assign: child(expr.as<Assign>().value); return child(expr.as<Assign>().place);
    case ExprKind::CompoundAssign:
        child(expr.as<CompoundAssign>().value);
        return child(expr.as<CompoundAssign>().place);
    case ExprKind::Declare:
        child(expr.as<Declare>().value);
        pattern(expr.as<Declare>().pattern);
        return child(expr.as<Declare>().otherwise);
    case ExprKind::Block: children(expr.as<Block>().statements); return child(expr.as<Block>().tail);
    case ExprKind::If:
        for (const Clause clause : tree[expr.as<If>().clauses]) {
            child(clause.condition);
            child(clause.body);
        }
        return child(expr.as<If>().otherwise);
    case ExprKind::Match:
        child(expr.as<Match>().scrutinee);
        for (const Arm arm : tree[expr.as<Match>().arms]) {
            pattern(arm.pattern);
            child(arm.guard);
            child(arm.body);
        }
        return;
    case ExprKind::Loop: return child(expr.as<Loop>().body);
    case ExprKind::While: child(expr.as<While>().condition); return child(expr.as<While>().body);
    case ExprKind::For: {
        const ForLoop loop = tree[expr.as<For>().loop];
        for (const ExprId part : {loop.first, loop.last, loop.step}) child(part);
        pattern(loop.counter);
        pattern(loop.pattern);
        return child(loop.body);
    }
    case ExprKind::Break: return child(expr.as<Break>().value);
    case ExprKind::Return: return child(expr.as<Return>().value);
    case ExprKind::Try: return child(expr.as<Try>().value);
    case ExprKind::Print: return children(tree[expr.as<Print>().format].args);
    case ExprKind::Panic: return children(tree[expr.as<Panic>().format].args);
    }
}

template <class OnExpr>
void for_each_child(const Tree& tree, ExprId id, OnExpr&& on_expr) {
    for_each_child(tree, id, on_expr, [](PatId) {});
}

// The patterns directly inside a pattern, left to right. The constants of ValuePat and RangePat are not visited.
template <class OnPattern>
void for_each_child(const Tree& tree, PatId id, OnPattern&& on_pattern) {
    const Pat pattern = tree[id];
    switch (pattern.kind) {
    case PatKind::Wildcard:
    case PatKind::Value:
    case PatKind::Range: return;
    case PatKind::Binding:
        if (const PatId inner = pattern.as<BindingPat>().inner) on_pattern(inner);
        return;
    case PatKind::Construct:
        for (const FieldPat field : tree[pattern.as<ConstructPat>().fields]) on_pattern(field.pattern);
        return;
    case PatKind::Deref: on_pattern(pattern.as<DerefPat>().inner); return;
    case PatKind::Slice: {
        const auto slice = pattern.as<SlicePat>();
        for (uint32_t at = 0; at <= slice.elements.count; ++at) {
            if (slice.rest && at == slice.rest_position) on_pattern(slice.rest);
            if (at < slice.elements.count) on_pattern(tree[slice.elements][at]);
        }
        return;
    }
    case PatKind::Or:
        for (const PatId alternative : tree[pattern.as<OrPat>().alternatives]) on_pattern(alternative);
        return;
    }
}

// Calls `on_binding(BindingPat)` for every binding, at any depth. Each alternative of an OrPat repeats its names.
template <class OnBinding>
void for_each_binding(const Tree& tree, PatId id, OnBinding&& on_binding) {
    if (tree[id].is<BindingPat>()) on_binding(tree[id].as<BindingPat>());
    for_each_child(tree, id, [&](PatId inner) { for_each_binding(tree, inner, on_binding); });
}

} // namespace wye::tree
