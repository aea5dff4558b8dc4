// Arithmetic and conversions. Each result has the value of its Wye type, though C may have promoted it to `int`.
#include <fmt/core.h>

#include "codegen/c/conversions.h"
#include "codegen/c/value_range.h"
#include "codegen/quirks/arithmetic.h"
#include "codegen/quirks/conversion_warnings.h"
#include "codegen/quirks/false_warnings.h"
#include "codegen/quirks/pointers.h"
#include "codegen/runtime/calls.h"
#include "codegen/runtime/pieces.h"

namespace wye::codegen {
namespace {

c::ExprId cast_to(Builder& builder, TypeKind kind, c::ExprId value) {
    return builder.c.cast(c_scalar_name(kind), value);
}

c::ExprId as_operand(Builder& builder, TypeKind kind, c::ExprId value) {
    return cast_if_needed(builder, value, primitive(kind), Use::Operand);
}

c::ExprId as_result(Builder& builder, TypeKind kind, c::ExprId value) {
    return cast_if_needed(builder, value, primitive(kind), Use::Result);
}

// For an operation that C gets right as it stands. One operand of the right type is enough, but for a shift.
c::ExprId plain_operation(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    if (!is_shift(op)) right = quirks::spill_sign_extension(builder, right, kind);
    if (is_shift(op) || builder.c[right].c_type == c::CType::Literal) left = as_operand(builder, kind, left);
    return builder.c.binary(c_operator(op), left, right);
}

// For an operation whose result always fits. It has its type before any cast, so that its range passes through.
c::ExprId fitting_operation(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    if (const c::ExprId call = quirks::multiply_in_function(builder, op, left, right, kind)) return call;
    return as_result(builder, kind, builder.c.typed(plain_operation(builder, op, left, right, kind), primitive(kind)));
}

std::string_view operation_name(BinaryOp op) {
    constexpr std::string_view names[] = {"add", "sub", "mul", "div", "rem"};
    return names[static_cast<size_t>(op)];
}

c::ExprId checked_call(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind, Span span) {
    const bool has_two_messages = is_signed(kind) && (op == BinaryOp::Div || op == BinaryOp::Rem);
    return builder.c.call(runtime_name(builder, operation_name(op), kind),
                          {left, right, location_argument(builder, span)},
                          panic_effects(builder, has_two_messages ? "" : operation_name(op), span));
}

bool is_wrapping(const Builder& builder) { return builder.unit.options.overflow == OverflowMode::Wrap; }

bool always_fits(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    return always_fits(op, range_of(builder.c, left, kind), range_of(builder.c, right, kind), kind);
}

c::ExprId wrapping_arithmetic(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind) {
    c::Tree& c = builder.c;
    if (is_signed(kind)) {
        return c.call(runtime_name(builder, fmt::format("wrapping_{}", operation_name(op)), kind), {left, right});
    }
    if (op != BinaryOp::Mul || !is_promoted(kind)) {
        return as_result(builder, kind, plain_operation(builder, op, left, right, kind));
    }
    // The product of two promoted values can overflow `int`.
    const auto factor = [&](c::ExprId value) { return c[value].is_constant ? value : c.cast("unsigned", value); };
    if (c[left].is_constant && c[right].is_constant) left = cast_to(builder, kind, left);
    const c::ExprId product = c.binary(c::Op::Mul, factor(left), factor(right));
    return as_result(builder, kind, quirks::mask_byte_product(builder, product, kind));
}

c::ExprId division(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind, Span span) {
    const ValueRange dividend = range_of(builder.c, left, kind);
    const ValueRange divisor = range_of(builder.c, right, kind);
    if (divisor.contains(0) || (divisor.contains(-1) && dividend.low <= portable_range(kind).low)) {
        return checked_call(builder, op, left, right, kind, span);
    }
    if (const c::ExprId zero = quirks::fold_remainder_by_one(builder, op, left, right, kind)) return zero;
    if (op == BinaryOp::Div) quirks::hide_power_of_two_divisor(builder, left, right, kind);
    return fitting_operation(builder, op, left, right, kind);
}

bool is_safe_distance(Builder& builder, c::ExprId distance, TypeKind shifted) {
    const TypeKind kind = builder.program.types.kind(builder.c[distance].type);
    const unsigned bits = is_pointer_sized(shifted) ? 16 : bit_width(shifted);
    return ValueRange{0, bits - 1}.contains(range_of(builder.c, distance, kind));
}

// `distance` is within the width.
c::ExprId shift(Builder& builder, BinaryOp op, c::ExprId value, c::ExprId distance, TypeKind kind) {
    if (op == BinaryOp::Shr) {
        value = quirks::hide_shifted_constant(builder, value, distance, kind);
        return fitting_operation(builder, op, value, distance, kind);
    }
    if (is_unsigned(kind)) return as_result(builder, kind, plain_operation(builder, op, value, distance, kind));
    return cast_to(builder, kind, builder.c.binary(c::Op::Shl, cast_to(builder, to_unsigned(kind), value), distance));
}

c::ExprId checked_shift(Builder& builder, BinaryOp op, c::ExprId value, c::ExprId distance, TypeKind kind, Span span) {
    if (!is_safe_distance(builder, distance, kind)) {
        const std::string_view stem = op == BinaryOp::Shl ? "left_shift" : "right_shift";
        const TypeKind distance_kind = builder.program.types.kind(builder.c[distance].type);
        distance = builder.c.call(runtime_name(builder, stem, distance_kind),
                                  {distance, width_in_bits(builder, kind), location_argument(builder, span)},
                                  panic_effects(builder, stem, span));
    }
    return shift(builder, op, value, distance, kind);
}

c::ExprId negation(Builder& builder, c::ExprId value, TypeKind kind, Span span) {
    c::Tree& c = builder.c;
    if (is_float(kind)) return c.call(runtime_name(builder, "neg", kind), {value});
    // 64 bits go through the runtime, which knows the compilers that cannot negate them.
    if (range_of(builder.c, value, kind).low > portable_range(kind).low && kind != TypeKind::I64) {
        return as_result(builder, kind, c.unary(c::Op::Negate, as_operand(builder, kind, value)));
    }
    if (is_wrapping(builder)) return c.call(runtime_name(builder, "wrapping_neg", kind), {value});
    return c.call(runtime_name(builder, "neg", kind), {value, location_argument(builder, span)},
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
    value = quirks::spill_fixed_address(builder, value, from);
    const bool is_direct = is_integer(source) || is_integer(target)
                               ? source == TypeKind::Usize || target == TypeKind::Usize
                               : (source == TypeKind::Fn) == (target == TypeKind::Fn);
    if (!is_direct) return c.cast(spelling, c.cast("uintptr_t", value));
    return c.cast(spelling, is_integer(source) ? cast_if_needed(builder, value, from, Use::Address) : value);
}

} // namespace

c::Op c_operator(BinaryOp op) {
    using enum c::Op;
    constexpr c::Op operators[] = {Add, Sub, Mul, Div, Rem, BitAnd, BitOr, BitXor, Shl, Shr, Eq, Ne, Lt, Le, Gt, Ge};
    return operators[static_cast<size_t>(op)];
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
    if (const c::ExprId mask = quirks::mask_for_complement(builder, kind))
        return fitting_operation(builder, BinaryOp::BitXor, operand, mask, kind);
    return as_result(builder, kind, builder.c.unary(c::Op::Complement, as_operand(builder, kind, operand)));
}

c::ExprId binary_operation(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeId type, Span span) {
    const TypeKind kind = builder.program.types.kind(type);
    if (is_float(kind)) return builder.c.call(runtime_name(builder, operation_name(op), kind), {left, right});
    if (const c::ExprId known = quirks::fold_operation_on_itself(builder, op, left, right, kind)) return known;
    if (kind == TypeKind::Bool) left = quirks::cast_bool_before_call(builder.c, op, left, right);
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
    if (source == TypeKind::F32) value = quirks::drop_excess_precision(builder, value, source);
    const unsigned digits = source == TypeKind::F64 ? 53 : is_integer(source) ? bit_width(source) : 0;
    if (is_float(target) && digits > (target == TypeKind::F32 ? 24 : 53))
        return builder.c.call(runtime_name(builder, "round", target), {cast_to(builder, target, value)});
    value = quirks::extend_sign_first(builder, value, source, target);
    return c_scalar_name(source) == c_scalar_name(target) ? value : cast_to(builder, target, value);
}

} // namespace wye::codegen
