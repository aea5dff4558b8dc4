#include "sema/infer/control_flow/conditions.h"

#include <algorithm>
#include <utility>

#include "sema/infer/bindings/patterns.h"
#include "sema/infer/coercions/coercion.h"
#include "sema/infer/control_flow/or_conditions.h"
#include "sema/infer/control_flow/rule_checks.h"
#include "sema/infer/control_flow/shorthand.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/nodes.h"
#include "sema/infer/source_text.h"

namespace wye::infer {
namespace {

void suggest_test(Context& cx, Diagnostic& error, ExprId value, ast::ExprId syntax) {
    const TypeId type = cx.type_of(value);
    const Type parts = cx.types[type];
    const Type target = parts.kind == TypeKind::Ref ? cx.parts_of(parts.element) : parts;
    std::string source = quote(cx, cx.ast[syntax].span);
    const ast::Expr& written = cx.ast[syntax];
    if (written.is<ast::Binary>() || written.is<ast::Cast>()) source = fmt::format("({})", source);
    // In a .wye file it would be a Shorthand.
    if (written.is<ast::Try>()) error.note("here `?` propagates; the shorthand that tests a value needs a .wye file");
    const std::string_view star = parts.kind == TypeKind::Ref ? "*" : "";
    const bool is_negated = written.is<ast::Unary>() && written.as<ast::Unary>().op == UnaryOp::Not;
    if (is_negated && (is_integer(target.kind) || cx.inference.is_open(type, Inference::Kind::Integer))) {
        error.note("on an integer, `!` flips every bit")
            .help(fmt::format("use a comparison: `{} == 0`", source.substr(source[0] == '!' ? 1 : 0)));
    } else if (is_integer(target.kind) || cx.inference.is_open(type, Inference::Kind::Integer)) {
        error.help(fmt::format("use a comparison: `{0}{1} != 0`, `{0}{1} > 0`", star, source));
    } else if (is_float(target.kind) || cx.inference.is_open(type, Inference::Kind::Float)) {
        error.help(fmt::format("use a comparison: `{}{} != 0.0`", star, source));
    } else if (target.kind == TypeKind::Char) {
        error.help(fmt::format("use a comparison: `{}{} != '\\0'`", star, source));
    } else if (target.kind == TypeKind::Bool) {
        error.help(fmt::format("dereference it: `*{}`", source));
    } else if (is_unsized(target.kind) || target.kind == TypeKind::Array) {
        error.help(fmt::format("test its length: `!{}.is_empty()`", source));
    } else if (target.kind == TypeKind::Pointer) {
        error.help(fmt::format("test it for null: `!{}.is_null()`", source));
    } else if (target.kind == TypeKind::Fn) {
        error.help(fmt::format("call it: `{}({})`", source, target.list ? "..." : ""));
    } else if (target.kind == TypeKind::Adt && cx.program.adts[target.adt()].success &&
               cx.rules->closing_question != Rules::ClosingQuestion::Propagates) {
        error.help(fmt::format("test and unwrap it: `{0}?`, or `name = {0}?`", source));
    } else if (target.kind == TypeKind::Adt &&
               (target.adt() == cx.program.option || target.adt() == cx.program.result)) {
        error.help(fmt::format("test it: `{}.{}()`", source, target.adt() == cx.program.option ? "is_some" : "is_ok"));
    } else if (target.kind == TypeKind::Adt && cx.program.adts[target.adt()].is_enum) {
        error.help(fmt::format("test for a variant: `matches!({}, ...)`", source));
    }
}

ExprId check_let_operand(Context& cx, const ast::Expr& syntax, OperandPosition position) {
    using Let = Rules::LetOperand;
    if (cx.rules->let_operand == Let::No) {
        report_forbidden(cx, syntax.span, "`let` in a condition").help("use a `match`");
    } else if (cx.rules->let_operand != Let::Anywhere && position == OperandPosition::Nested) {
        report_forbidden(cx, syntax.span, "`let` under `||` or in parentheses")
            .help("give each alternative a branch of its own");
    } else if (cx.rules->let_operand == Let::OnlyAlone && position != OperandPosition::Alone) {
        report_forbidden(cx, syntax.span, "`let` in a chain").help("nest the `if`s");
    }
    const auto written = syntax.as<ast::Let>();
    const ExprId value = infer_expr(cx, written.value);
    const PatId bound = bind_pattern(cx, written.pattern, cx.tree[value].type, value);
    return cx.add(syntax.span, bool_type, tree::Let{bound, matched_place(cx, value, {&bound, 1})});
}

} // namespace

ExprId check_condition(Context& cx, ast::ExprId id, OperandPosition position, bool has_failure_branch) {
    const ast::Expr& syntax = cx.ast[id];
    if (syntax.is<ast::Paren>())
        return check_condition(cx, syntax.as<ast::Paren>().inner, OperandPosition::Nested, has_failure_branch);
    const bool was_in_condition = std::exchange(cx.condition.is_inside, true);
    ExprId result;
    if (syntax.is<ast::And>()) {
        std::vector<ExprId> operands;
        operands.reserve(syntax.as<ast::And>().operands.count);
        ExprId diverging_in_first;
        for (const ast::ExprId operand : cx.ast[syntax.as<ast::And>().operands]) {
            operands.push_back(check_condition(cx, operand, std::max(position, OperandPosition::InChain)));
            if (operands.size() == 1) diverging_in_first = cx.flow.diverging;
        }
        cx.flow.diverging = diverging_in_first;
        result = cx.add(syntax.span, bool_type, tree::And{cx.tree.expr_lists.add(operands)});
    } else if (syntax.is<ast::Or>()) {
        result = check_or_condition(cx, syntax);
    } else if (syntax.is<ast::Let>()) {
        result = check_let_operand(cx, syntax, position);
    } else if (syntax.is<ast::Shorthand>()) {
        result = check_shorthand(cx, id, has_failure_branch);
    } else {
        result = coerce_to_condition(
            cx, infer_expr(cx, id, Expectation::hint(cx.rules->is_truthy ? TypeId{} : bool_type)), id);
    }
    cx.condition.is_inside = was_in_condition;
    return result;
}

ExprId coerce_to_condition(Context& cx, ExprId value, ast::ExprId syntax) {
    if (cx.tree[value].type == bool_type || try_coerce(cx, value, bool_type)) return value;
    const Span span = cx.ast[syntax].span;
    if (cx.rules->is_truthy) {
        const ExprId truthy =
            cx.add(span, bool_type, tree::Sugar{tree::SugarForm::Truthy, require_sized(cx, value), {}});
        cx.program.sugar.push_back({SugarKind::Truthy, syntax, cx.body.id, truthy, cx.owner.function});
        return truthy;
    }
    Diagnostic& error = cx.report(Code::E0201, span, "condition must be `bool`");
    error.label(fmt::format("expected `bool`, found `{}`", cx.name_of(cx.type_of(value))));
    suggest_test(cx, error, value, syntax);
    return error_expr(cx, span);
}

void validate_truthy(Context& cx, const tree::Expr& node) {
    const tree::Expr& value = cx.tree[node.as<tree::Sugar>().operand];
    TypeId type = cx.inference.resolve(value.type);
    if (value.is<tree::Unary>() && value.as<tree::Unary>().op == UnaryOp::Not && is_integer(cx.types.kind(type))) {
        cx.report(Code::BitwiseNotCondition, node.span, "this condition is always true")
            .label("`!` flips the bits of an integer, and every integer is truthy")
            .help(fmt::format("to test for zero, write `{} == 0`",
                              quote(cx, cx.tree[value.as<tree::Unary>().operand].span)));
    }
    while (cx.types.kind(type) == TypeKind::Ref) type = cx.types[type].element;
    if (cx.types.kind(type) == TypeKind::Adt && cx.types[type].adt() == cx.program.option)
        type = cx.types[cx.types[type].list][0];
    if (cx.types.kind(type) != TypeKind::Param) return;
    cx.report(Code::E0201, node.span, "whether this is truthy depends on what `{}` is", cx.name_of(type))
        .help("test it explicitly, as with `.is_some()`");
}

} // namespace wye::infer
