// Decides where a number needs a cast to have the type in C that it has in Wye. A cast that changes the type, for `as`
// or to make an operation unsigned, is part of that operation: see runtime/operators.cpp.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen {

// What is about to be done with a value, which decides how far its C type may stray from its own.
enum class Use : uint8_t {
    Operand,         // it sets the width and the sign of an operation
    Result,          // it has come from an operator, and must be brought back into its own type
    CompoundOperand, // it is the right side of `+=` or the like
    Address,         // it is an integer that is cast to a pointer
    Exact,           // its C type is kept as it is, as the value of a statement expression's is
};

// `value`, with a cast if this use of it needs one. `type` is its type in Wye.
c::ExprId cast_if_needed(Builder& builder, c::ExprId value, TypeId type, Use use);

// The same for a chain of `?:` that chooses among `arms`.
c::ExprId cast_choice_if_needed(Builder& builder, c::ExprId choice, std::span<const c::ExprId> arms, TypeId type);

// Whether C's arithmetic on it happens in `int`, on some target.
constexpr bool is_promoted(TypeKind kind) { return is_integer(kind) && bit_width(kind) <= 16; }

} // namespace wye::codegen
