#include "sema/infer/control_flow/ifs.h"

#include <utility>

#include "sema/infer/bindings/patterns.h"
#include "sema/infer/coercions/coercion.h"
#include "sema/infer/coercions/joins.h"
#include "sema/infer/control_flow/conditions.h"
#include "sema/infer/control_flow/rule_checks.h"
#include "sema/infer/control_flow/shorthand.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/nodes.h"
#include "sema/infer/source_text.h"

namespace wye::infer {
namespace {

PatId check_failure_pattern(Context& cx, const ast::Ladder& syntax, ExprId condition) {
    const tree::Expr node = cx.tree[condition];
    if (node.is_sugar(tree::SugarForm::Shorthand))
        return expand_shorthand_pattern(cx, node.as<tree::Sugar>().operand, true,
                                        shorthand_binding(cx, syntax.failure));
    if (node.is<tree::Let>()) {
        const ExprId value = node.as<tree::Let>().value;
        return bind_pattern(cx, syntax.failure, cx.tree[value].type, value);
    }
    const ast::Expr& written = cx.ast[without_parens(cx, cx.ast[syntax.clauses].back().condition)];
    if (!written.is<ast::Error>() && !written.is<ast::Shorthand>()) {
        cx.report(Code::E0209, written.span, "the condition of a result `if` must be one `let` or one shorthand")
            .label("this has no single value that could have failed")
            .also(cx.ast[syntax.failure].span, "this asks for the failure")
            .help("move the other tests into the branch, or write a plain `else`");
    }
    return bind_pattern(cx, syntax.failure, error_type);
}

ExprId check_branch_without_else(Context& cx, ast::ExprId body, const Expectation& expect, Span whole,
                                 bool& is_reported) {
    // The expected type is only a hint here: it lets a branch with a value be typed, and so be named in the message.
    Expectation hint = expect;
    hint.is_required = false;
    const ExprId value = infer_expr(cx, body, hint);
    if (try_coerce(cx, value, unit_type)) return value;
    if (!std::exchange(is_reported, true) && !cx.condition.met_bare_struct) {
        cx.report(Code::E0202, whole, "`if` without `else` requires a then-branch of type `()`")
            .label(fmt::format("then-branch has type `{}`", cx.name_of(cx.type_of(value))))
            .note("without `else`, the `if` has no value to give when its condition is false")
            .help("add an `else` branch, or make the then-branch `()` by ending it with `;` inside braces");
    }
    return error_expr(cx, cx.tree[value].span);
}

} // namespace

ExprId check_if(Context& cx, ast::ExprId id, const Expectation& expect) {
    const ast::Ladder& syntax = cx.ast[cx.ast[id].as<ast::If>().ladder];
    const Span span = cx.ast[id].span;
    const uint32_t outer_names = cx.names.mark();
    const RulesScope rules(cx, cx.ast[syntax.clauses][0].if_keyword.begin);
    Join join = start_join(cx, expect, Cause::IfBranch);
    std::vector<tree::Clause> clauses;
    clauses.reserve(syntax.clauses.count);
    join.values.reserve(syntax.clauses.count + 1);
    ExprId diverging_in_head;
    bool branches_diverge = static_cast<bool>(syntax.otherwise);
    bool lacks_else = false;
    for (const ast::Clause& clause : cx.ast[syntax.clauses]) {
        const bool has_failure_branch = syntax.failure && clauses.size() + 1 == syntax.clauses.count;
        const ExprId test = check_condition(cx, clause.condition, OperandPosition::Alone, has_failure_branch);
        if (clause.is_const && !cx.owner.in_prelude)
            cx.program.sugar.push_back(
                {SugarKind::ConstCondition, clause.condition, cx.body.id, test, cx.owner.function});
        if (clauses.empty()) diverging_in_head = cx.flow.diverging;
        cx.flow.diverging = {};
        const ExprId body = syntax.otherwise ? infer_and_join(cx, join, clause.body)
                                             : check_branch_without_else(cx, clause.body, expect, span, lacks_else);
        branches_diverge = branches_diverge && cx.flow.diverging;
        cx.names.pop_to(outer_names);
        clauses.push_back({test, body, clause.is_const});
    }
    ExprId otherwise;
    TypeId type = lacks_else ? error_type : unit_type;
    if (syntax.otherwise) {
        const PatId failure = syntax.failure ? check_failure_pattern(cx, syntax, clauses.back().condition) : PatId{};
        cx.flow.diverging = {};
        otherwise = infer_and_join(cx, join, syntax.otherwise);
        if (failure)
            otherwise = cx.add(cx.tree[otherwise].span, cx.tree[otherwise].type,
                               tree::Sugar{tree::SugarForm::ResultElse, otherwise, failure});
        cx.names.pop_to(outer_names);
        for (size_t at = 0; at < clauses.size(); ++at) clauses[at].body = join.values[at];
        type = join.type;
    } else if (!lacks_else && expect.is_required && !cx.inference.could_unify(unit_type, payload_hint(cx, expect))) {
        cx.report(Code::E0202, span, "`if` without `else` has type `()`, but `{}` is expected", cx.name_of(expect.type))
            .label("this gives no value when its condition is false")
            .help("add an `else` branch");
        type = error_type;
    }
    branches_diverge = branches_diverge && cx.flow.diverging;
    if (cx.rules != &rules_of(RuleSet::Wye)) check_if_rules(cx, syntax, span, cx.inference.shallow(type));
    const ExprId result = cx.add(span, type, tree::If{cx.tree.clauses.add(clauses), otherwise});
    cx.flow.diverging = !diverging_in_head && branches_diverge ? result : diverging_in_head;
    return result;
}

} // namespace wye::infer
