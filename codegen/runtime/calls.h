// What the files that implement operations.h share: calls into runtime-c/, and operands seen through references.
#pragma once

#include "codegen/runtime/operations.h"

namespace wye::codegen {

// "wye_add_u8".
std::string_view runtime_name(Builder& builder, std::string_view stem, TypeKind kind);

// Of a check that can panic at `span`. `message` is empty if the text depends on the operands.
c::Effects panic_effects(Builder& builder, std::string_view message, Span span);
// The C operator of the same meaning.
c::Op c_operator(BinaryOp op);
// As `binary_operation`, but a sum, difference or product wraps, and so does the distance of a shift.
c::ExprId wrapping_operation(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeKind kind);
// The bits of an integer kind.
c::ExprId width_in_bits(Builder& builder, TypeKind kind);

struct Operand {
    c::ExprId value;
    TypeId type;
};

// Follows references to what they point to, but stops at a Fat. An array becomes a Fat too.
Operand seen_through_references(Builder& builder, Operand operand);
Operand field_of(Builder& builder, Operand whole, uint32_t variant, uint32_t index);
Operand element_of(Builder& builder, Operand slice, c::ExprId position);

// A helper function takes a value that has been seen through references as scalars: a Fat as its two halves, an
// aggregate as a pointer.
void append_arguments(Builder& builder, Operand operand, std::vector<c::ExprId>& args);
Operand receive_parameter(Builder& builder, std::string_view name, TypeId type);

// Emits `for (i = 0; i < length; i++)` around what `fill` emits for `i`.
void emit_counting_loop(Builder& builder, std::span<const c::ExprId> lengths,
                        const std::function<void(c::ExprId)>& fill);
// Emits what `fill` emits for the variant that `value` holds; a struct or tuple holds variant 0.
void emit_variant_switch(Builder& builder, Operand value, const std::function<void(uint32_t)>& fill);

} // namespace wye::codegen
