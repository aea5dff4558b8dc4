#include "sema/infer/deferred.h"

#include <utility>

#include "sema/infer/coercions/mismatches.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/calls.h"
#include "sema/infer/expressions/operators.h"
#include "sema/infer/nodes.h"
#include "sema/infer/obligations.h"
#include "sema/items/members.h"
#include "sema/items/signatures.h"

namespace wye::infer {
namespace {

// Past this many, the deferred nodes take their defaults, so that looking through them is never quadratic.
constexpr size_t most_deferred = 256;

ExprId defer(Context& cx, TypeId awaited, ExprId node, const PathValue& callee) {
    if (cx.pending.deferred.size() == most_deferred) resolve_deferred(cx, true);
    cx.pending.deferred.push_back({node, awaited, callee});
    return node;
}

void resolve_deferred_operand(Context& cx, ExprId node) {
    const ExprId operand = cx.tree[node].as<tree::Cast>().value;
    TypeId type = cx.type_of(operand);
    if (is_deref_operand(cx, type)) {
        type = cx.types[type].element;
        cx.tree.exprs[node].set(tree::Deref{operand});
    }
    if (cx.inference.unify(type, cx.tree[node].type)) return;
    report_mismatch(cx, operand, Expectation::required(cx.tree[node].type));
    cx.tree.exprs[node].set(tree::Error{});
}

ExprId reborrow_mutably(Context& cx, ExprId reference) {
    const tree::Expr node = cx.tree[reference];
    const bool is_own_borrow = node.is<tree::Borrow>() && node.as<tree::Borrow>().is_implicit;
    return implicit_borrow(cx, is_own_borrow ? node.as<tree::Borrow>().operand : deref_expr(cx, reference), true);
}

void resolve_deferred_call(Context& cx, const DeferredNode& deferred) {
    const ExprId receiver = cx.tree[cx.tree[deferred.node].as<tree::Call>().args][0];
    for (const Member& member : deferred.callee.members) {
        const FunctionId id{member.def.id};
        const Function& function = signature_of(cx.items, id);
        const bool is_mut = cx.types[cx.types[function.params][0]].is_mut;
        const Inference::Mark before = cx.inference.mark();
        const TypeListId generics =
            instantiate(cx, deferred.callee, id, cx.types.ref(cx.parts_of(cx.type_of(receiver)).element, is_mut));
        if (cx.inference.unify(cx.types.substitute(function.result, generics), cx.tree[deferred.node].type)) {
            const List<ExprId> args = cx.tree.expr_lists.add_one(is_mut ? reborrow_mutably(cx, receiver) : receiver);
            return cx.tree.exprs[deferred.node].set(tree::Call{id, generics, args});
        }
        cx.inference.roll_back(before);
    }
    cx.report(Code::E0306, cx.tree[deferred.node].span, "`{}` does not convert to `{}`",
              cx.name_of(cx.type_of(receiver)), cx.name_of(deferred.awaited))
        .note("a slice converts to an array of its elements, or to a reference to one");
    cx.tree.exprs[deferred.node].set(tree::Error{});
}

} // namespace

ExprId defer_operand(Context& cx, ExprId operand) {
    const Span span = cx.tree[operand].span;
    return defer(cx, cx.type_of(operand), cx.add(span, cx.inference.fresh(span), tree::Cast{operand}), {});
}

ExprId defer_call(Context& cx, const PathValue& callee, ExprId receiver, Span span) {
    const FunctionId id{callee.id};
    const TypeId payload = cx.inference.fresh(callee.segment.ident.span);
    const TypeId outcomes[] = {payload, cx.types[cx.types[signature_of(cx.items, id).result].list][1]};
    const TypeId result = cx.types.adt(cx.program.result, cx.types.list(outcomes));
    return defer(cx, payload, cx.add(span, result, tree::Call{id, {}, cx.tree.expr_lists.add_one(receiver)}), callee);
}

void resolve_deferred(Context& cx, bool use_defaults) {
    if (use_defaults) resolve_deferred(cx, false);
    for (bool made_progress = !cx.pending.deferred.empty(); made_progress;) {
        made_progress = false;
        for (DeferredNode& deferred : std::exchange(cx.pending.deferred, {})) {
            if (!use_defaults && cx.is_unknown(deferred.awaited)) {
                cx.pending.deferred.push_back(std::move(deferred));
                continue;
            }
            made_progress = true;
            if (deferred.callee.members.empty()) {
                resolve_deferred_operand(cx, deferred.node);
            } else {
                resolve_deferred_call(cx, deferred);
            }
        }
        if (made_progress) select_obligations(cx);
    }
}

TypeId require_known(Context& cx, TypeId type, Span span) {
    if (cx.is_unknown(type)) select_obligations(cx);
    if (cx.is_unknown(type)) resolve_deferred(cx, false);
    if (cx.is_unknown(type)) resolve_deferred(cx, true);
    if (!cx.is_unknown(type)) return cx.inference.shallow(type);
    if (cx.program.session.diagnostics.error_count() == cx.owner.errors_before) {
        cx.report(Code::E0301, span, "the type of this value must be known by now")
            .help("write its type where it is declared");
    }
    cx.inference.unify(type, error_type);
    return error_type;
}

} // namespace wye::infer
