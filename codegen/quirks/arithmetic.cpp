#include "codegen/quirks/arithmetic.h"

#include <bit>

#include "codegen/c/conversions.h"
#include "codegen/c/value_range.h"
#include "codegen/quirks/old_compilers.h"
#include "codegen/runtime/operations.h"

namespace wye::codegen::quirks {
namespace {

constexpr std::string_view divisor_macro = "WYE_DIVISOR";
constexpr std::string_view shifted_macro = "WYE_SHIFTED";

} // namespace

c::ExprId fold_operation_on_itself(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    const c::Tree& c = builder.c;
    if (!is_integer(kind) || c[left].effects.acts() || !c.same(left, right) || !c.is_lvalue(left)) return {};
    if (op == BinaryOp::BitXor || op == BinaryOp::Sub) return integer_literal(builder, kind, 0);
    return op == BinaryOp::BitAnd || op == BinaryOp::BitOr ? left : c::ExprId{};
}

c::ExprId fold_remainder_by_one(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    if (op != BinaryOp::Rem || !builder.c.is_constant(right, 1)) return {};
    builder.discard(left);
    return integer_literal(builder, kind, 0);
}

c::ExprId multiply_in_function(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    if (op != BinaryOp::Mul || kind != TypeKind::I32 || !works_round_old_compilers(builder.unit.options)) return {};
    return builder.c.call("wye_wrapping_mul_i32", {left, right});
}

c::ExprId mask_byte_product(Builder& builder, c::ExprId product, TypeKind kind) {
    c::Tree& c = builder.c;
    if (kind != TypeKind::U8 || !works_round_old_compilers(builder.unit.options)) return product;
    return c.cast("uint8_t", c.binary(c::Op::BitAnd, product, c.constant("0xff", UINT8_MAX)));
}

c::ExprId mask_for_complement(Builder& builder, TypeKind kind) {
    if (kind != TypeKind::U8 || !works_round_old_compilers(builder.unit.options)) return {};
    return builder.c.constant("0xff", UINT8_MAX);
}

void hide_power_of_two_divisor(Builder& builder, c::ExprId& dividend, c::ExprId& divisor, TypeKind kind) {
    c::Tree& c = builder.c;
    // cc65 has no 64-bit integers.
    if (!works_round_old_compilers(builder.unit.options) || kind == TypeKind::I64 || !c[divisor].is_constant ||
        !std::has_single_bit(c[divisor].value) || range_of(builder.c, dividend, kind).low >= 0)
        return;
    divisor = c.call(divisor_macro, {divisor});
    dividend = cast_if_needed(builder, dividend, primitive(kind), Use::Operand);
}

c::ExprId hide_shifted_constant(Builder& builder, c::ExprId value, c::ExprId distance, TypeKind kind) {
    c::Tree& c = builder.c;
    if (!works_round_old_compilers(builder.unit.options) || bit_width(kind) <= 16 || !c[value].is_constant ||
        c[distance].is_constant)
        return value;
    return c.call(shifted_macro, {cast_if_needed(builder, value, primitive(kind), Use::Operand)});
}

c::ExprId hidden_constant(const c::Tree& c, const c::Expr& expr) {
    const std::string_view callee = expr.kind == c::ExprKind::Call ? c[expr.left].text : "";
    return callee == divisor_macro || callee == shifted_macro ? c[expr.list][0] : c::ExprId{};
}

c::ExprId extend_sign_first(Builder& builder, c::ExprId value, TypeKind source, TypeKind target) {
    if (source != TypeKind::I8 || target != TypeKind::U16) return value;
    return builder.c.typed(builder.c.cast("int16_t", value), primitive(TypeKind::I16));
}

c::ExprId spill_ordered_bool(Builder& builder, c::ExprId operand) {
    return builder.frozen(builder.c.typed(operand, bool_type));
}

c::ExprId drop_excess_precision(Builder& builder, c::ExprId value, TypeKind kind) {
    const c::Expr& expr = builder.c[value];
    const bool is_rounded = expr.is_unrounded || expr.kind == c::ExprKind::Call || expr.kind == c::ExprKind::Cast ||
                            expr.text.starts_with("WYE_") || builder.c.is_lvalue(value);
    return is_rounded ? value : builder.c.cast(builder.types.spell(primitive(kind)), value);
}

} // namespace wye::codegen::quirks
