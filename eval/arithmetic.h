// Operators and casts on scalars, with the results and the panics of run time.
// A `usize` or `isize` has a value only where targets with 16, 32 and 64 bits agree on it.
#pragma once

#include <compare>

#include "eval/memory.h"

namespace wye::eval {

// What an operation does when its result does not fit.
enum class OnOverflow : uint8_t { Panic, Wrap, Report };

// `type` is the left operand's. With Report, the result is whether it overflows.
Cell arithmetic(BinaryOp op, TypeKind type, const Cell& left, const Cell& right, OnOverflow on_overflow);
Cell unary(UnaryOp op, TypeKind type, const Cell& operand, OnOverflow on_overflow);
std::partial_ordering compare_scalars(TypeKind type, const Cell& left, const Cell& right);
Cell convert(const Cell& value, TypeKind from, TypeKind to);

Cell min_value(TypeKind type);
Cell max_value(TypeKind type);
Cell float_to_bits(const Cell& value, TypeKind type);
Cell float_from_bits(uint64_t bits, TypeKind type);

// Fails for a number that is only known as a distance from a limit.
uint64_t exact(const Cell& value);

} // namespace wye::eval
