// Arithmetic and conversions. Each result has the value of its Wye type, though C may have promoted it to `int`.
#include <bit>

#include <fmt/core.h>

#include "codegen/c/value_range.h"
#include "codegen/runtime/calls.h"
#include "codegen/runtime/pieces.h"

namespace wye::codegen {
namespace {

// Whether C's arithmetic on it may happen in a wider type.
bool is_promoted(TypeKind kind) { return is_integer(kind) && bit_width(kind) <= 16; }

// Whether the expression gets its C type from literals alone, and so may be a 16-bit `int`.
bool is_loosely_typed(const c::Tree& c, c::ExprId value) {
    const c::Expr& expr = c[value];
    if (expr.kind == c::ExprKind::Conditional) return is_loosely_typed(c, expr.left) && is_loosely_typed(c, expr.right);
    if (expr.kind == c::ExprKind::Statements) return is_loosely_typed(c, expr.left);
    return expr.kind == c::ExprKind::Text || (expr.is_constant && expr.kind == c::ExprKind::Symbol);
}

c::ExprId cast_to(Builder& builder, TypeKind kind, c::ExprId value) {
    return builder.c.cast(c_scalar_name(kind), value);
}

c::ExprId firmly_typed(Builder& builder, TypeKind kind, c::ExprId value) {
    const bool fits_int = !is_integer(kind) || bit_width(kind) == 8 || kind == TypeKind::I16;
    return !fits_int && is_loosely_typed(builder.c, value) ? cast_to(builder, kind, value) : value;
}

c::ExprId narrowed(Builder& builder, TypeKind kind, c::ExprId value) {
    return is_promoted(kind) ? cast_to(builder, kind, value) : value;
}

// GCC's -Wsign-conversion overlooks the cast in `x | (uint32_t)y`, if `y` is signed and narrower.
c::ExprId without_sign_extension(Builder& builder, c::ExprId value, TypeKind kind) {
    const c::Expr cast = builder.c[value];
    const TypeKind source = builder.program.types.kind(builder.c[cast.left].type);
    if (kind != TypeKind::U32 || cast.kind != c::ExprKind::Cast || !is_signed(source) || !is_promoted(source))
        return value;
    const c::ExprId extended = builder.temporary(primitive(kind));
    builder.assign(extended, value);
    return extended;
}

// For an operation that C gets right as it stands.
c::ExprId plain_operation(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    if (!is_shift(op)) right = without_sign_extension(builder, right, kind);
    if (is_shift(op) || is_loosely_typed(builder.c, right)) left = firmly_typed(builder, kind, left);
    return builder.c.binary(c_operator(op), left, right);
}

// For an operation whose result always fits. GCC's -Wconversion sees that only in the simplest cases.
// The type on the operation lets `range_of` see through the cast.
c::ExprId fitting_operation(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    // SDCC's Z80 library gets the product of two widened 16-bit values wrong, so it must not see them widened.
    if (op == BinaryOp::Mul && kind == TypeKind::I32 && builder.unit.options.dialect == Dialect::C89) {
        return builder.c.call("wye_wrapping_mul_i32", {left, right});
    }
    const auto is_plain = [&](c::ExprId value) {
        return builder.c[value].kind != c::ExprKind::Conditional && builder.c[value].kind != c::ExprKind::Statements;
    };
    const c::ExprId result = builder.c.typed(plain_operation(builder, op, left, right, kind), primitive(kind));
    // Under UBSan, GCC wraps any less simple division or shift in a check, and loses its range.
    const bool shrinks_a_place = op > BinaryOp::Mul && builder.c.is_lvalue(left) && !builder.c[left].effects.acts() &&
                                 builder.c[right].is_constant && static_cast<int64_t>(builder.c[right].value) >= 0;
    const bool is_seen_to_fit = is_plain(left) && is_plain(right) && (is_bitwise(op) || shrinks_a_place);
    return is_seen_to_fit ? result : narrowed(builder, kind, result);
}

std::string_view operation_name(BinaryOp op) {
    constexpr std::string_view names[] = {"add", "sub", "mul", "div", "rem"};
    return names[static_cast<size_t>(op)];
}

c::ExprId checked_call(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind, Span span) {
    const bool has_two_messages = is_signed(kind) && (op == BinaryOp::Div || op == BinaryOp::Rem);
    return builder.c.call(runtime_name(builder, operation_name(op), kind), {left, right, place_argument(builder, span)},
                          panic_effects(builder, has_two_messages ? "" : operation_name(op), span));
}

bool holds_call(const c::Tree& c, c::ExprId value) {
    return c.contains(value, [](const c::Expr& part) {
        return part.kind == c::ExprKind::Call || part.kind == c::ExprKind::Statements;
    });
}

bool is_wrapping(const Builder& builder) { return builder.unit.options.overflow == OverflowMode::Wrap; }

bool always_fits(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    return always_fits(op, range_of(builder, left, kind), range_of(builder, right, kind), kind);
}

c::ExprId wrapping_arithmetic(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    c::Tree& c = builder.c;
    if (is_signed(kind)) {
        return c.call(runtime_name(builder, fmt::format("wrapping_{}", operation_name(op)), kind), {left, right});
    }
    if (op != BinaryOp::Mul || !is_promoted(kind)) {
        return narrowed(builder, kind, plain_operation(builder, op, left, right, kind));
    }
    // The product of two promoted values can overflow `int`.
    const auto factor = [&](c::ExprId value) { return c[value].is_constant ? value : c.cast("unsigned", value); };
    if (c[left].is_constant && c[right].is_constant) left = cast_to(builder, kind, left);
    // SDCC can skip the cast on a product of two bytes, but not a mask.
    if (kind == TypeKind::U8 && builder.unit.options.dialect == Dialect::C89) {
        const c::ExprId product = c.binary(c::Op::Mul, factor(left), factor(right));
        return narrowed(builder, kind, c.binary(c::Op::BitAnd, product, c.constant("0xff", UINT8_MAX)));
    }
    return narrowed(builder, kind, c.binary(c::Op::Mul, factor(left), factor(right)));
}

c::ExprId division(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind, Span span) {
    const ValueRange dividend = range_of(builder, left, kind);
    const ValueRange divisor = range_of(builder, right, kind);
    if (divisor.holds(0) || (divisor.holds(-1) && dividend.low <= portable_range(kind).low)) {
        return checked_call(builder, op, left, right, kind, span);
    }
    // SDCC for the 8051 folds this to a zero of the wrong width.
    if (op == BinaryOp::Rem && builder.c.is_constant(right, 1)) {
        builder.discard(left);
        return integer_literal(builder, kind, 0);
    }
    const bool trips_cc65 = op == BinaryOp::Div && dividend.low < 0 && builder.c[right].is_constant &&
                            std::has_single_bit(builder.c[right].value) && kind != TypeKind::I64;
    if (trips_cc65 && builder.unit.options.dialect == Dialect::C89) {
        right = builder.c.call("WYE_DIVISOR", {right});
        left = firmly_typed(builder, kind, left);
    }
    return fitting_operation(builder, op, left, right, kind);
}

bool is_safe_distance(Builder& builder, c::ExprId distance, TypeKind shifted) {
    const TypeKind kind = builder.program.types.kind(builder.c[distance].type);
    const unsigned bits = is_pointer_sized(shifted) ? 16 : bit_width(shifted);
    return ValueRange{0, bits - 1}.holds(range_of(builder, distance, kind));
}

// `distance` is within the width.
c::ExprId shift(Builder& builder, BinaryOp op, c::ExprId value, c::ExprId distance, TypeKind kind) {
    if (op == BinaryOp::Shr) {
        if (builder.unit.options.dialect == Dialect::C89 && bit_width(kind) > 16 && builder.c[value].is_constant &&
            !builder.c[distance].is_constant)
            value = builder.c.call("WYE_SHIFTED", {firmly_typed(builder, kind, value)});
        return fitting_operation(builder, op, value, distance, kind);
    }
    if (is_unsigned(kind)) return narrowed(builder, kind, plain_operation(builder, op, value, distance, kind));
    return cast_to(builder, kind, builder.c.binary(c::Op::Shl, cast_to(builder, to_unsigned(kind), value), distance));
}

c::ExprId checked_shift(Builder& builder, BinaryOp op, c::ExprId value, c::ExprId distance, TypeKind kind, Span span) {
    if (!is_safe_distance(builder, distance, kind)) {
        const std::string_view stem = op == BinaryOp::Shl ? "left_shift" : "right_shift";
        const TypeKind distance_kind = builder.program.types.kind(builder.c[distance].type);
        distance = builder.c.call(runtime_name(builder, stem, distance_kind),
                                  {distance, width_in_bits(builder, kind), place_argument(builder, span)},
                                  panic_effects(builder, stem, span));
    }
    return shift(builder, op, value, distance, kind);
}

c::ExprId negation(Builder& builder, c::ExprId value, TypeKind kind, Span span) {
    c::Tree& c = builder.c;
    if (is_float(kind)) return c.call(runtime_name(builder, "neg", kind), {value});
    // 64 bits go through the runtime, which knows the compilers that cannot negate them.
    if (range_of(builder, value, kind).low > portable_range(kind).low && kind != TypeKind::I64) {
        return narrowed(builder, kind, c.unary(c::Op::Negate, firmly_typed(builder, kind, value)));
    }
    if (is_wrapping(builder)) return c.call(runtime_name(builder, "wrapping_neg", kind), {value});
    return c.call(runtime_name(builder, "neg", kind), {value, place_argument(builder, span)},
                  panic_effects(builder, "neg", span));
}

// To or from a thin pointer.
c::ExprId pointer_conversion(Builder& builder, c::ExprId value, TypeId from, TypeId to) {
    c::Tree& c = builder.c;
    const TypeKind source = builder.program.types.kind(from);
    const TypeKind target = builder.program.types.kind(to);
    if (builder.types.is_empty(to)) {
        builder.discard(value);
        return {};
    }
    const std::string_view spelling = builder.types.spell(to);
    // A reference to nothing has no address, but is never null.
    if (!value) return c.cast(spelling, c.number(1));
    if (builder.types.spell(from) == spelling) return value;
    // SDCC stops with an internal error on a cast of `&((T *)0x1000)->member`.
    if (const c::Expr root = c[c.root_of(c[value].left)]; builder.unit.options.dialect == Dialect::C89 &&
                                                          c[value].op == c::Op::AddressOf && root.op == c::Op::Deref &&
                                                          !c.is_derived_pointer(root.left)) {
        const c::ExprId address = std::exchange(value, builder.temporary(from));
        builder.assign(value, address);
    }
    const bool is_direct = is_integer(source) || is_integer(target)
                               ? source == TypeKind::Usize || target == TypeKind::Usize
                               : (source == TypeKind::Fn) == (target == TypeKind::Fn);
    const bool is_loose = is_integer(source) && !c[value].is_constant && is_loosely_typed(c, value);
    return c.cast(spelling, is_direct && !is_loose ? value : c.cast("uintptr_t", value));
}

} // namespace

c::Op c_operator(BinaryOp op) {
    using enum c::Op;
    constexpr c::Op operators[] = {Add, Sub, Mul, Div, Rem, BitAnd, BitOr, BitXor, Shl, Shr, Eq, Ne, Lt, Le, Gt, Ge};
    return operators[static_cast<size_t>(op)];
}

c::ExprId exactly_typed(Builder& builder, c::ExprId value, TypeId type) {
    const TypeKind kind = builder.program.types.kind(type);
    const bool is_exact = builder.c[value].kind == c::ExprKind::Cast || builder.c.is_lvalue(value);
    if (is_exact) return value;
    value = builder.c.typed(value, type);
    const bool may_be_int = builder.types.layout(type).repr == Repr::Enum
                                ? builder.c[value].kind != c::ExprKind::Call
                                : (is_unsigned(kind) || kind == TypeKind::Char) && is_loosely_typed(builder.c, value);
    return may_be_int ? builder.c.cast(builder.types.spell(type), value) : narrowed(builder, kind, value);
}

c::ExprId without_excess_precision(Builder& builder, c::ExprId value, TypeKind kind) {
    const c::Expr& expr = builder.c[value];
    const bool is_rounded = expr.is_exact || expr.kind == c::ExprKind::Call || expr.kind == c::ExprKind::Cast ||
                            expr.text.starts_with("WYE_") || builder.c.is_lvalue(value);
    return is_rounded ? value : cast_to(builder, kind, value);
}

c::ExprId width_in_bits(Builder& builder, TypeKind kind) {
    return is_pointer_sized(kind) ? builder.c.text("WYE_USIZE_BITS") : builder.c.number(bit_width(kind));
}

c::ExprId wrapping_operation(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    c::Tree& c = builder.c;
    if (!is_shift(op)) {
        return always_fits(builder, op, left, right, kind) ? fitting_operation(builder, op, left, right, kind)
                                                           : wrapping_arithmetic(builder, op, left, right, kind);
    }
    if (is_safe_distance(builder, right, kind)) return shift(builder, op, left, right, kind);
    const c::ExprId mask = is_pointer_sized(kind)
                               ? c.cast("uint8_t", c.binary(c::Op::Sub, width_in_bits(builder, kind), c.number(1)))
                               : c.number(bit_width(kind) - 1);
    return shift(builder, op, left, c.binary(c::Op::BitAnd, right, mask), kind);
}

c::ExprId unary_operation(Builder& builder, UnaryOp op, c::ExprId operand, TypeId type, Span span) {
    const TypeKind kind = builder.program.types.kind(type);
    if (op == UnaryOp::Negate) return negation(builder, operand, kind, span);
    if (kind == TypeKind::Bool) return builder.c.negation(operand);
    // cc65 ignores the cast in `(uint8_t)~x`.
    if (kind == TypeKind::U8 && builder.unit.options.dialect == Dialect::C89) {
        return fitting_operation(builder, BinaryOp::BitXor, operand, builder.c.constant("0xff", UINT8_MAX), kind);
    }
    return narrowed(builder, kind, builder.c.unary(c::Op::Complement, firmly_typed(builder, kind, operand)));
}

c::ExprId binary_operation(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeId type, Span span) {
    const TypeKind kind = builder.program.types.kind(type);
    if (is_float(kind)) return builder.c.call(runtime_name(builder, operation_name(op), kind), {left, right});
    // SDCC gets only half of a 32-bit `*p ^ *p` or `*p - *p` right.
    if (is_integer(kind) && !builder.c[left].effects.acts() && builder.c.same(left, right) &&
        builder.c.is_lvalue(left)) {
        if (op == BinaryOp::BitXor || op == BinaryOp::Sub) return integer_literal(builder, kind, 0);
        if (op == BinaryOp::BitAnd || op == BinaryOp::BitOr) return left;
    }
    // Clang takes `&` or `|` before a call for a mistyped `&&` or `||`.
    if (kind == TypeKind::Bool && op != BinaryOp::BitXor && holds_call(builder.c, right))
        left = builder.c.cast("int", left);
    if (is_bitwise(op)) return fitting_operation(builder, op, left, right, kind);
    if (op == BinaryOp::Div || op == BinaryOp::Rem) return division(builder, op, left, right, kind, span);
    if (is_wrapping(builder)) return wrapping_operation(builder, op, left, right, kind);
    if (is_shift(op)) return checked_shift(builder, op, left, right, kind, span);
    if (always_fits(builder, op, left, right, kind)) return fitting_operation(builder, op, left, right, kind);
    return checked_call(builder, op, left, right, kind, span);
}

c::ExprId conversion(Builder& builder, c::ExprId value, TypeId from, TypeId to) {
    const TypeKind source = builder.program.types.kind(from);
    const TypeKind target = builder.program.types.kind(to);
    if (from == to) return value;
    if (source == TypeKind::Adt)
        return cast_to(builder, target, value ? builder.tag(value, from) : builder.c.number(0));
    if (const TypeId pointee = builder.program.types[to].element;
        target == TypeKind::Pointer && builder.program.types.kind(pointee) == TypeKind::Array &&
        pointee != builder.program.types[from].element) {
        builder.types.note_overlay(pointee);
    }
    if (source > TypeKind::F64 || target > TypeKind::F64) return pointer_conversion(builder, value, from, to);
    if (is_float(source) && !is_float(target)) {
        return builder.c.call(runtime_name(builder, fmt::format("{}_to", primitive_name(source)), target), {value});
    }
    if (source == TypeKind::F32) value = without_excess_precision(builder, value, source);
    const unsigned digits = source == TypeKind::F64 ? 53 : is_integer(source) ? bit_width(source) : 0;
    if (is_float(target) && digits > (target == TypeKind::F32 ? 24 : 53))
        return builder.c.call(runtime_name(builder, "round", target), {cast_to(builder, target, value)});
    // TCC leaves the sign bits above the sixteenth in place when it does this in one step.
    if (source == TypeKind::I8 && target == TypeKind::U16)
        value = builder.c.typed(cast_to(builder, TypeKind::I16, value), primitive(TypeKind::I16));
    return c_scalar_name(source) == c_scalar_name(target) ? value : cast_to(builder, target, value);
}

} // namespace wye::codegen
