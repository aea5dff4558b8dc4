// What values an integer expression can have, so that no check or comparison with a known outcome is written.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen {

__extension__ using WideInt = __int128;

struct ValueRange {
    WideInt low = 0;
    WideInt high = 0;

    bool holds(WideInt value) const { return low <= value && value <= high; }
    bool holds(ValueRange other) const { return low <= other.low && other.high <= high; }
};

// `bits` are sign-extended if the kind is signed.
inline WideInt widen(TypeKind kind, uint64_t bits) {
    return is_signed(kind) ? WideInt{static_cast<int64_t>(bits)} : WideInt{bits};
}

constexpr bool is_integral(TypeKind kind) {
    return is_integer(kind) || kind == TypeKind::Bool || kind == TypeKind::Char;
}

// Of an integral kind: what it holds on some target, and on every target.
ValueRange possible_range(TypeKind kind);
ValueRange portable_range(TypeKind kind);

// Of an expression of that kind.
ValueRange range_of(const Builder& builder, c::ExprId value, TypeKind kind);
// Whether a sum, difference or product of two such values fits the kind on every target.
bool always_fits(BinaryOp op, ValueRange left, ValueRange right, TypeKind kind);

} // namespace wye::codegen
