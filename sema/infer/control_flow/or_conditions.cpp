#include "sema/infer/control_flow/or_conditions.h"

#include <unordered_map>

#include "sema/infer/control_flow/conditions.h"
#include "sema/infer/paths/paths.h"

namespace wye::infer {
namespace {

// Later sides of an `||` were checked with locals of their own, and now take those of the first.
void merge_locals(Context& cx, const std::unordered_map<uint32_t, tree::LocalId>& merged, uint32_t first_expr,
                  uint32_t first_pat) {
    if (merged.empty()) return;
    const auto retarget = [&](auto& node, auto payload) {
        const auto found = merged.find(payload.local.index);
        if (found == merged.end()) return;
        payload.local = found->second;
        node.set(payload);
    };
    for (ExprId id{first_expr}; id.index < cx.tree.exprs.size(); ++id.index) {
        if (cx.tree[id].is<tree::Variable>()) retarget(cx.tree.exprs[id], cx.tree[id].as<tree::Variable>());
    }
    for (PatId id{first_pat}; id.index < cx.tree.pats.size(); ++id.index) {
        if (cx.tree[id].is<tree::BindingPat>()) retarget(cx.tree.pats[id], cx.tree[id].as<tree::BindingPat>());
    }
}

} // namespace

ExprId check_or_condition(Context& cx, const ast::Expr& syntax) {
    struct Bound {
        NameId name;
        Span span; // of a binding that the user wrote
        std::vector<tree::LocalId> locals;
    };
    const uint32_t outer_names = cx.names.mark();
    const uint32_t first_expr = cx.tree.exprs.size();
    const uint32_t first_pat = cx.tree.pats.size();
    std::vector<Bound> bound;
    std::unordered_map<uint32_t, size_t> by_name;
    std::vector<ExprId> sides;
    ExprId diverging_in_first;
    for (const ast::ExprId side : cx.ast[syntax.as<ast::Or>().operands]) {
        sides.push_back(check_condition(cx, side, OperandPosition::Nested));
        if (sides.size() == 1) diverging_in_first = cx.flow.diverging;
        for (const LocalNames::Entry& entry : cx.names.since(outer_names)) {
            if (!cx.names.is_innermost(entry)) continue;
            const auto [position, is_new] = by_name.try_emplace(entry.name.index, bound.size());
            if (is_new) bound.push_back({entry.name, {}, {}});
            Bound& name = bound[position->second];
            // A partial name from a nested `||` still counts if this side bound it before that.
            if (entry.partial.begin == 0 || cx.names.bound_since(entry, outer_names))
                name.locals.push_back(entry.local);
            if (entry.partial.begin != 0) name.span = entry.partial;
            if (entry.partial.begin == 0 && !cx.tree[entry.local].is_synthetic) name.span = cx.tree[entry.local].span;
        }
        cx.names.pop_to(outer_names);
    }
    cx.flow.diverging = diverging_in_first;

    std::unordered_map<uint32_t, tree::LocalId> merged;
    for (const Bound& name : bound) {
        if (name.locals.size() < sides.size()) {
            if (name.span.begin != 0)
                cx.names.push(name.name, find_variable(cx, name.name, cx.scope.first_name).local, name.span);
            continue;
        }
        const tree::LocalId first = name.locals[0];
        for (const tree::LocalId other : std::span(name.locals).subspan(1)) {
            tree::Local& kept = cx.tree.locals[first];
            tree::Local& dropped = cx.tree.locals[other];
            if (!cx.inference.unify(kept.type, dropped.type)) {
                cx.report(Code::E0208, dropped.span, "`{}` has different types on the sides of `||`",
                          cx.text(name.name))
                    .label(fmt::format("`{}` here", cx.name_of(dropped.type)))
                    .also(kept.span, fmt::format("`{}` here", cx.name_of(kept.type)))
                    .help("give it one type on every side, or use two names");
                kept.type = error_type;
            }
            kept.is_mut |= dropped.is_mut;
            kept.is_assigned |= dropped.is_assigned;
            kept.is_borrowed |= dropped.is_borrowed;
            kept.is_borrowed_mut |= dropped.is_borrowed_mut;
            dropped.is_synthetic = true;
            merged[other.index] = first;
        }
        cx.names.push(name.name, first);
    }
    merge_locals(cx, merged, first_expr, first_pat);
    return cx.add(syntax.span, bool_type, tree::Or{cx.tree.expr_lists.add(sides)});
}

} // namespace wye::infer
