// Operators and casts on scalars, with the results and the panics of run time.
// The target is asked for the width of `usize` only where 16, 32 and 64 bits do not agree on a value.
#pragma once

#include <compare>

#include "eval/memory.h"
#include "eval/target_queries.h"

namespace wye::eval {

// What an operation does when its result does not fit.
enum class OnOverflow : uint8_t { Panic, Wrap, Report };

// `type` is the left operand's. With Report, the result is whether it overflows.
Cell arithmetic(TargetQueries& queries, BinaryOp op, TypeKind type, const Cell& left, const Cell& right,
                OnOverflow on_overflow);
Cell unary(TargetQueries& queries, UnaryOp op, TypeKind type, const Cell& operand, OnOverflow on_overflow);
std::partial_ordering compare_scalars(TargetQueries& queries, TypeKind type, const Cell& left, const Cell& right);
Cell convert(TargetQueries& queries, const Cell& value, TypeKind from, TypeKind to);

Cell min_value(TypeKind type);
Cell max_value(TypeKind type);
Cell float_to_bits(const Cell& value, TypeKind type);
Cell float_from_bits(uint64_t bits, TypeKind type);

// The number, even if it is held as a distance from a limit of `type`.
uint64_t exact(TargetQueries& queries, const Cell& value, TypeKind type = TypeKind::Usize);

} // namespace wye::eval
