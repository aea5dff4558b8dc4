#include "sema/infer/control_flow/matches.h"

#include "sema/infer/bindings/patterns.h"
#include "sema/infer/coercions/joins.h"
#include "sema/infer/control_flow/conditions.h"
#include "sema/infer/control_flow/rule_checks.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/nodes.h"

namespace wye::infer {
namespace {

ExprId check_guard(Context& cx, ast::ExprId guard, Span match) {
    if (!guard) return {};
    const RulesScope rules(cx, match.begin);
    return check_condition(cx, guard);
}

} // namespace

ExprId check_match(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::Match>();
    const ExprId value = infer_expr(cx, written.scrutinee);
    const ExprId diverging_in_head = cx.flow.diverging;
    const uint32_t outer_names = cx.names.mark();
    Join join = start_join(cx, expect, Cause::MatchArm);
    std::vector<tree::Arm> arms;
    arms.reserve(written.arms.count);
    bool arms_diverge = true;
    for (const ast::Arm& arm : cx.ast[written.arms]) {
        const PatId bound = bind_pattern(cx, arm.pattern, cx.tree[value].type, value);
        const ExprId guard = check_guard(cx, arm.guard, syntax.span);
        cx.flow.diverging = {};
        arms.push_back({bound, guard, infer_and_join(cx, join, arm.body)});
        arms_diverge = arms_diverge && cx.flow.diverging;
        cx.names.pop_to(outer_names);
    }
    std::vector<PatId> patterns(arms.size());
    for (size_t at = 0; at < arms.size(); ++at) {
        arms[at].body = join.values[at];
        patterns[at] = arms[at].pattern;
    }
    const ExprId result =
        cx.add(syntax.span, join.type, tree::Match{matched_place(cx, value, patterns), cx.tree.arms.add(arms)});
    cx.flow.diverging = !diverging_in_head && arms_diverge ? result : diverging_in_head;
    return result;
}

ExprId check_matches_macro(Context& cx, const ast::Expr& syntax) {
    const auto written = syntax.as<ast::Matches>();
    const Span span = syntax.span;
    const ExprId value = infer_expr(cx, written.value);
    const ExprId diverging_before = cx.flow.diverging;
    const uint32_t outer_names = cx.names.mark();
    const PatId bound = bind_pattern(cx, written.pattern, cx.tree[value].type, value);
    const ExprId guard = check_guard(cx, written.guard, span);
    cx.names.pop_to(outer_names);
    cx.flow.diverging = diverging_before;
    const tree::Arm arms[] = {
        {bound, guard, int_expr(cx, span, bool_type, 1)},
        {cx.add_pat(span, cx.tree[bound].type, tree::WildcardPat{}), {}, int_expr(cx, span, bool_type, 0)}};
    return cx.add(span, bool_type, tree::Match{value, cx.tree.arms.add(arms), true});
}

} // namespace wye::infer
