#include "sema/infer/expressions/operators.h"

#include "sema/infer/coercions/coercion.h"
#include "sema/infer/deferred.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/literals.h"
#include "sema/infer/nodes.h"
#include "sema/infer/obligations.h"
#include "sema/infer/source_text.h"
#include "sema/traits/traits.h"

namespace wye::infer {
namespace {

bool is_sequence(TypeKind kind) { return kind == TypeKind::Array || kind == TypeKind::Slice; }

ExprId check_arithmetic(Context& cx, BinaryOp op, ExprId left, ast::ExprId right_syntax, Span span) {
    left = operand_value(cx, left);
    const ExprId right = check_right_operand(cx, op, cx.type_of(left), right_syntax, span);
    if (cx.type_of(right) == error_type) return error_expr(cx, span);
    // What follows a value of type `!` never runs.
    if (cx.type_of(left) == never_type) return left;
    return cx.add(span, cx.type_of(left), tree::Binary{op, left, right});
}

} // namespace

ExprId check_unary(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::Unary>();
    const TypeId hint = payload_hint(cx, expect);
    if (written.op == UnaryOp::Negate) {
        const ast::Expr& inner = cx.ast[without_parens(cx, written.operand)];
        if (inner.is<ast::Int>()) return check_int_literal(cx, inner, syntax.span, hint, true);
        if (inner.is<ast::Float>()) return check_float_literal(cx, inner, syntax.span, hint, true);
    }
    const ExprId operand = operand_value(cx, infer_expr(cx, written.operand, Expectation::hint(hint)));
    const TypeId type = cx.type_of(operand);
    if (type == never_type) return operand;
    if (type == error_type || !check_unary_operator(cx, written.op, type, syntax.span))
        return error_expr(cx, syntax.span);
    return cx.add(syntax.span, type, tree::Unary{written.op, operand});
}

ExprId check_binary(Context& cx, ast::ExprId id) {
    // A chain leans left, so its operators are gathered first and applied in a loop.
    std::vector<ast::ExprId> outer;
    for (; cx.ast[cx.ast[id].as<ast::Binary>().left].is<ast::Binary>(); id = cx.ast[id].as<ast::Binary>().left)
        outer.push_back(id);
    ExprId value = infer_expr(cx, cx.ast[id].as<ast::Binary>().left);
    for (;; id = outer.back(), outer.pop_back()) {
        const auto written = cx.ast[id].as<ast::Binary>();
        const ast::Expr& right = cx.ast[written.right];
        if (written.op == BinaryOp::Eq && cx.tree[value].is<tree::Try>() && cx.type_of(value) == bool_type &&
            right.is<ast::Bool>() && right.as<ast::Bool>().value) {
            // `e? == true` is how a condition spells a `?` that propagates, and it compares nothing.
        } else if (is_comparison(written.op)) {
            value =
                check_comparison(cx, written.op, value,
                                 infer_expr(cx, written.right, Expectation::hint(cx.type_of(value))), cx.ast[id].span);
        } else {
            value = check_arithmetic(cx, written.op, value, written.right, cx.ast[id].span);
        }
        if (outer.empty()) return value;
    }
}

ExprId check_logical(Context& cx, const ast::Expr& syntax) {
    const bool is_and = syntax.is<ast::And>();
    std::vector<ExprId> operands;
    ExprId diverging_in_first;
    for (const ast::ExprId operand : cx.ast[is_and ? syntax.as<ast::And>().operands : syntax.as<ast::Or>().operands]) {
        operands.push_back(check_expr(cx, operand, Expectation::required(bool_type)));
        if (operands.size() == 1) diverging_in_first = cx.flow.diverging;
    }
    cx.flow.diverging = diverging_in_first;
    const List<ExprId> list = cx.tree.expr_lists.add(operands);
    return is_and ? cx.add(syntax.span, bool_type, tree::And{list}) : cx.add(syntax.span, bool_type, tree::Or{list});
}

ExprId check_comparison(Context& cx, BinaryOp op, ExprId left, ExprId right, Span span) {
    if (cx.type_of(left) == never_type) return left;
    TypeId one = cx.type_of(left);
    TypeId other = cx.type_of(right);
    if (one != other || is_unsized(cx.types.kind(one))) {
        uint32_t shared_depth = 0;
        for (; cx.types.kind(one) == TypeKind::Ref && cx.types.kind(other) == TypeKind::Ref; ++shared_depth) {
            one = cx.inference.shallow(cx.types[one].element);
            other = cx.inference.shallow(cx.types[other].element);
        }
        // An array may also be compared with a reference to a slice.
        const auto target = [&](TypeId type) {
            return cx.types.kind(type) == TypeKind::Ref && cx.kind_of(cx.types[type].element) == TypeKind::Slice
                       ? TypeKind::Slice
                       : cx.types.kind(type);
        };
        const bool are_slices = is_sequence(target(one)) && is_sequence(target(other)) &&
                                (target(one) == TypeKind::Slice || target(other) == TypeKind::Slice);
        if (are_slices || (one == str_type && other == str_type)) {
            left = borrow_as_slice(cx, left);
            right = borrow_as_slice(cx, right);
        } else if (cx.inference.could_unify(one, other) && !is_unsized(cx.types.kind(one)) &&
                   !is_unsized(cx.types.kind(other))) {
            for (; shared_depth > 0; --shared_depth) {
                left = deref_expr(cx, left);
                right = deref_expr(cx, right);
            }
        }
    }
    if (cx.kind_of(cx.type_of(left)) == TypeKind::Ref && cx.kind_of(cx.type_of(right)) == TypeKind::Ref &&
        cx.parts_of(cx.type_of(left)).is_mut) {
        left = implicit_borrow(cx, deref_expr(cx, left), false);
    }
    right = coerce(cx, right, Expectation::required(cx.type_of(left)), {});
    if (cx.type_of(left) == error_type || cx.type_of(right) == error_type ||
        !check_binary_operator(cx, op, cx.type_of(left), cx.type_of(right), span)) {
        return error_expr(cx, span);
    }
    return cx.add(span, bool_type, tree::Binary{op, left, right});
}

ExprId check_right_operand(Context& cx, BinaryOp op, TypeId left, ast::ExprId syntax, Span span) {
    const bool is_tied = !is_shift(op) && left != never_type;
    const ExprId right = operand_value(cx, infer_expr(cx, syntax, Expectation::hint(is_tied ? left : TypeId{})));
    if (left == error_type || !check_binary_operator(cx, op, cx.inference.shallow(left), cx.type_of(right), span))
        return error_expr(cx, span);
    return is_tied ? coerce(cx, right, Expectation::required(left), syntax) : right;
}

bool is_deref_operand(const Context& cx, TypeId operand) {
    const Type parts = cx.types[operand];
    return parts.kind == TypeKind::Ref && !parts.is_mut && !is_unsized(cx.kind_of(parts.element));
}

ExprId operand_value(Context& cx, ExprId operand) {
    if (cx.is_unknown(cx.type_of(operand))) {
        select_obligations(cx);
        if (cx.is_unknown(cx.type_of(operand))) return defer_operand(cx, operand);
    }
    return is_deref_operand(cx, cx.type_of(operand)) ? deref_expr(cx, operand) : operand;
}

bool check_unary_operator(Context& cx, UnaryOp op, TypeId operand, Span span) {
    if (operand == never_type) return true;
    const bool applies = op == UnaryOp::Not ? operand == bool_type || has_trait(cx, operand, Trait::Integer)
                         : cx.types.kind(operand) == TypeKind::Param
                             ? has_trait(cx, operand, Trait::Number)
                             : has_trait(cx, operand, Trait::Signed) || has_trait(cx, operand, Trait::Float);
    if (applies) return true;
    Diagnostic& error = cx.report(Code::E0304, span, "`{}` does not apply to `{}`", op == UnaryOp::Not ? "!" : "-",
                                  cx.name_of(operand));
    const Type parts = cx.types[operand];
    if (is_unsigned(parts.kind)) error.note("an unsigned integer cannot be negative");
    if (op == UnaryOp::Not && parts.kind == TypeKind::Adt && parts.adt() == cx.program.option)
        error.help("test it with `.is_none()`");
    return false;
}

bool check_binary_operator(Context& cx, BinaryOp op, TypeId left, TypeId right, Span span) {
    if (is_integer(cx.types.kind(left)) && is_integer(cx.types.kind(right))) return true;
    const TypeId type = left == never_type ? right : left;
    if (type == never_type) return true;
    if (is_comparison(op)) {
        const Trait trait = op <= BinaryOp::Ne ? Trait::PartialEq : Trait::PartialOrd;
        if (has_trait(cx, type, trait)) return true;
        Diagnostic& error =
            cx.report(Code::E0304, span, "`{}` cannot compare values of type `{}`", spelling(op), cx.name_of(type));
        explain_missing_trait(cx.program, error,
                              part_lacking(cx.program, cx.inference.resolve(type), trait, cx.scope.generics), trait);
        return false;
    }
    const bool is_integral = is_shift(op) || is_bitwise(op);
    for (const TypeId operand : {type, right}) {
        if (operand == never_type || has_trait(cx, operand, is_integral ? Trait::Integer : Trait::Number)) continue;
        if (is_bitwise(op) && operand == bool_type) continue;
        Diagnostic& error =
            cx.report(Code::E0304, span, "`{}` does not apply to `{}`", spelling(op), cx.name_of(operand));
        const Type parts = cx.types[operand];
        if (parts.kind == TypeKind::Bool || parts.kind == TypeKind::Char)
            error.help("turn it into an integer with `as`");
        if (parts.kind == TypeKind::Pointer) error.help("move a pointer with `.add(count)`");
        if (parts.kind == TypeKind::Ref && has_trait(cx, parts.element, Trait::Number))
            error.help("dereference it with `*`");
        if (parts.kind == TypeKind::Param) error.note("no bound offers arithmetic: take a concrete number type");
        return false;
    }
    return true;
}

} // namespace wye::infer
