// What values an integer expression can have, so that no check or comparison with a known outcome is written.
#pragma once

#include <optional>

#include "codegen/c/tree.h"
#include "grammar/ast/operators.h"

namespace wye::codegen {

// `bits` are sign-extended if the kind is signed.
inline WideInt widen(TypeKind kind, uint64_t bits) {
    return is_signed(kind) ? WideInt{static_cast<int64_t>(bits)} : WideInt{bits};
}

// The kind of an integer, `bool` or `char`, and Error for any other type.
constexpr TypeKind integral_kind(TypeId type) {
    const bool is_one = type.index >= bool_type.index && type.index <= usize_type.index;
    return is_one ? static_cast<TypeKind>(type.index - 1) : TypeKind::Error;
}

// Of such a kind: what it holds on some target, and on every target.
ValueRange possible_range(TypeKind kind);
ValueRange portable_range(TypeKind kind);

// Of an expression of that kind.
ValueRange range_of(const c::Tree& c, c::ExprId value, TypeKind kind);
// The same, worked out from its operands, or none if they tell nothing. Tree::typed does this once, and keeps the
// answer on the node.
std::optional<ValueRange> derive_range(const c::Tree& c, const c::Expr& expr, TypeKind kind);
// Whether a sum, difference or product of two such values fits the kind on every target.
bool always_fits(BinaryOp op, ValueRange left, ValueRange right, TypeKind kind);

} // namespace wye::codegen
