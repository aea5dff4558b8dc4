#include "codegen/quirks/false_warnings.h"

namespace wye::codegen::quirks {

bool are_contradictory_tests(const c::Tree& c, c::Op op, c::ExprId earlier, c::ExprId later) {
    while (c[earlier].is(op)) earlier = c[earlier].right;
    while (c[later].is(op)) later = c[later].left;
    const c::Expr& one = c[earlier];
    const c::Expr& other = c[later];
    const c::Op test = op == c::Op::And ? c::Op::Eq : c::Op::Ne;
    return one.is(test) && other.is(test) && c[one.right].is_constant && c[other.right].is_constant &&
           c[one.right].value != c[other.right].value && !one.effects.acts() && c.same(one.left, other.left);
}

c::ExprId spill_compared_complement(Builder& builder, c::ExprId operand, TypeId type) {
    c::Tree& c = builder.c;
    c::ExprId inner = operand;
    while (c[inner].kind == c::ExprKind::Cast) inner = c[inner].left;
    const auto is_all_ones = [&](c::ExprId part) {
        return c.is_constant(part, UINT8_MAX) || c.is_constant(part, UINT16_MAX);
    };
    const c::Expr& expr = c[inner];
    const bool is_complement = (expr.is(c::Op::Complement) && inner != operand) ||
                               ((expr.is(c::Op::Sub) || expr.is(c::Op::BitXor)) && is_all_ones(expr.left)) ||
                               (expr.is(c::Op::BitXor) && is_all_ones(expr.right));
    return is_complement ? builder.frozen(c.typed(operand, type)) : operand;
}

c::ExprId spill_address_before_null_test(Builder& builder, c::ExprId pointer) {
    return builder.c[pointer].op == c::Op::AddressOf ? builder.spill(pointer) : pointer;
}

c::ExprId cast_bool_before_call(c::Tree& c, BinaryOp op, c::ExprId left, c::ExprId right) {
    const auto may_call = [](const c::Expr& part) {
        return part.kind == c::ExprKind::Call || part.kind == c::ExprKind::Statements;
    };
    return op != BinaryOp::BitXor && c.contains(right, may_call) ? c.cast("int", left) : left;
}

} // namespace wye::codegen::quirks
