#include "sema/infer/control_flow/loops.h"

#include "sema/infer/coercions/joins.h"
#include "sema/infer/control_flow/conditions.h"
#include "sema/infer/control_flow/jumps.h"
#include "sema/infer/control_flow/rule_checks.h"
#include "sema/infer/expressions/dispatch.h"

namespace wye::infer {

ExprId check_loop(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::Loop>();
    Join join = start_join(cx, expect, Cause::Element);
    const ExprId diverging_before = cx.flow.diverging;
    const tree::TargetId target = push_breakable(cx, Breakable::Kind::Loop, written.label, &join);
    const ExprId body = check_expr(cx, written.body, Expectation::required(unit_type));
    cx.flow.breakables.pop_back();
    cx.flow.diverging = diverging_before;
    return cx.add(syntax.span, join.type, tree::Loop{body, target});
}

ExprId check_while(Context& cx, const ast::Expr& syntax) {
    const auto written = syntax.as<ast::While>();
    const uint32_t outer_names = cx.names.mark();
    const ExprId diverging_before = cx.flow.diverging;
    const tree::TargetId target = push_breakable(cx, Breakable::Kind::WhileCondition, written.label, nullptr);
    const RulesScope rules(cx, syntax.span.begin);
    const ExprId test = check_condition(cx, written.condition);
    cx.flow.breakables.back().kind = Breakable::Kind::WhileOrFor;
    const ExprId body = check_expr(cx, written.body, Expectation::required(unit_type));
    cx.flow.breakables.pop_back();
    cx.names.pop_to(outer_names);
    cx.flow.diverging = diverging_before;
    return cx.add(syntax.span, unit_type, tree::While{test, body, target});
}

} // namespace wye::infer
