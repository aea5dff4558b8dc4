#include "codegen/quirks/conversion_warnings.h"

#include "codegen/c/conversions.h"

namespace wye::codegen::quirks {
namespace {

bool is_shift_or_quotient(const c::Expr& expr) {
    return expr.is(c::Op::Shl) || expr.is(c::Op::Shr) || expr.is(c::Op::Div) || expr.is(c::Op::Rem);
}

bool is_choice_or_block(const c::Tree& c, c::ExprId operand) {
    // A cast that the source did not ask for has no type, and changes nothing that GCC knows.
    if (c[operand].kind == c::ExprKind::Cast && !c[operand].type) operand = c[operand].left;
    return c[operand].kind == c::ExprKind::Conditional || c[operand].kind == c::ExprKind::Statements;
}

} // namespace

bool is_result_seen_to_fit(const c::Tree& c, c::ExprId result) {
    const c::Expr& expr = c[result];
    if (expr.is(c::Op::BitAnd) || expr.is(c::Op::BitOr) || expr.is(c::Op::BitXor))
        return !is_choice_or_block(c, expr.left) && !is_choice_or_block(c, expr.right);
    return is_shift_or_quotient(expr) && expr.op != c::Op::Shl && c.is_lvalue(expr.left) &&
           !c[expr.left].effects.acts() && c[expr.right].is_constant && static_cast<int64_t>(c[expr.right].value) >= 0;
}

bool loses_range_in_compound_assignment(const c::Tree& c, c::ExprId operand) {
    const auto loses_range = [&](c::ExprId side) {
        return c[side].kind == c::ExprKind::Cast ? is_shift_or_quotient(c[c[side].left])
                                                 : loses_range_in_compound_assignment(c, side);
    };
    return c[operand].kind == c::ExprKind::Binary && (loses_range(c[operand].left) || loses_range(c[operand].right));
}

bool loses_range_in_choice(const c::Tree& c, c::ExprId arm, TypeKind kind) {
    const auto is_cast_operation = [&](c::ExprId side) {
        return c[side].kind == c::ExprKind::Cast && c[c[side].left].kind == c::ExprKind::Binary;
    };
    const c::Expr& expr = c[arm];
    const bool is_binary = expr.kind == c::ExprKind::Binary;
    if (is_binary && (is_cast_operation(expr.left) || is_cast_operation(expr.right))) return true;
    if (expr.kind == c::ExprKind::Call) return false;
    if (expr.effects.acts()) return true;
    const bool is_one_step = is_binary && c.is_lvalue(expr.left) && c[expr.right].is_constant && !is_signed(kind);
    return !is_one_step && !c.is_lvalue(arm) && c.contains(arm, [](const c::Expr& part) {
        return part.kind == c::ExprKind::Call || is_shift_or_quotient(part);
    });
}

c::ExprId spill_sign_extension(Builder& builder, c::ExprId operand, TypeKind kind) {
    const c::Tree& c = builder.c;
    if (kind != TypeKind::U32 || c[operand].kind != c::ExprKind::Cast) return operand;
    const TypeKind source = builder.program.types.kind(c[c[operand].left].type);
    return is_signed(source) && is_promoted(source) ? builder.copied(operand, primitive(kind)) : operand;
}

} // namespace wye::codegen::quirks
