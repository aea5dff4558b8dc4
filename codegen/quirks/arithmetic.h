// Operations on numbers that C compilers get wrong. A function that gives a whole operation gives none where the
// plain one is safe.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// SDCC gets only half of a 32-bit `*p ^ *p` or `*p - *p` right, so an operation on a place and itself is worked out.
c::ExprId fold_operation_on_itself(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind);

// SDCC for the 8051 folds `x % 1` to a zero of the wrong width, so it is written as 0.
c::ExprId fold_remainder_by_one(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind);

// SDCC's Z80 library gets the product of two widened 16-bit values wrong. In a function it does not see them widened.
c::ExprId multiply_in_function(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind);

// SDCC can skip the cast on a product of two bytes, but not a mask. Gives the product as it is if it needs none.
c::ExprId mask_byte_product(Builder& builder, c::ExprId product, TypeKind kind);

// cc65 ignores the cast in `(uint8_t)~x`, so that is written `x ^ 0xff`. Gives the mask, or none.
c::ExprId mask_for_complement(Builder& builder, TypeKind kind);

// cc65 rounds down when it divides a negative number by a constant power of two. WYE_DIVISOR hides the constant.
void hide_power_of_two_divisor(Builder& builder, c::ExprId& dividend, c::ExprId& divisor, TypeKind kind);

// SDCC for the Z80 can lose the distance while it loads a wide constant to shift right. WYE_SHIFTED hides the constant.
c::ExprId hide_shifted_constant(Builder& builder, c::ExprId value, c::ExprId distance, TypeKind kind);

// The constant that either of those two macros hides, or none if `expr` is anything else.
c::ExprId hidden_constant(const c::Tree& c, const c::Expr& expr);

// TCC leaves the sign bits above the sixteenth in place when it casts `int8_t` to `uint16_t` in one step. Gives what
// to cast in place of `value`.
c::ExprId extend_sign_first(Builder& builder, c::ExprId value, TypeKind source, TypeKind target);

// SDCC's 8051 back end gets the order of two truth values wrong, but not that of two variables. Takes an operand of
// `<` or the like.
c::ExprId spill_ordered_bool(Builder& builder, c::ExprId operand);

// Compilers for the x87 give a float literal more precision than its type has, until it is cast.
c::ExprId drop_excess_precision(Builder& builder, c::ExprId value, TypeKind kind);

} // namespace wye::codegen::quirks
