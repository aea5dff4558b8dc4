// GCC's -Wconversion warns when an `int` goes into a narrower type, unless GCC sees that the value fits. It sees far
// less than c/value_range.h does, and less still with its sanitizer on. These say how much; they were found by trial.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// GCC follows a bitwise operator, and the division or right shift of a place by a constant. Its sanitizer wraps any
// other division or shift in a check, which hides the range.
bool is_result_seen_to_fit(const c::Tree& c, c::ExprId result);

// With its sanitizer on, GCC no longer sees that `a &= (uint8_t)(1 << n) ^ 0xff` fits.
bool loses_range_in_compound_assignment(const c::Tree& c, c::ExprId operand);

// GCC moves calls and operators out of casts as it simplifies an arm of `?:`, and then warns that the choice is an
// `int`.
bool loses_range_in_choice(const c::Tree& c, c::ExprId arm, TypeKind kind);

// GCC's -Wsign-conversion overlooks the cast in `x | (uint32_t)y` if `y` is signed and narrower, so such a right
// operand goes in a temporary.
c::ExprId spill_sign_extension(Builder& builder, c::ExprId operand, TypeKind kind);

} // namespace wye::codegen::quirks
