#include "codegen/c/conversions.h"

#include <algorithm>

#include "codegen/quirks/conversion_warnings.h"

namespace wye::codegen {
namespace {

// Whether an `int` holds every value of the kind, even where it has 16 bits.
bool fits_int(TypeKind kind) { return bit_width(kind) == 8 || kind == TypeKind::I16; }

bool needs_cast(Builder& builder, c::ExprId value, TypeId type, Use use) {
    const c::Tree& c = builder.c;
    const c::CType actual = c[value].c_type;
    const bool is_literal = actual == c::CType::Literal;
    const TypeKind kind = builder.program.types.kind(type);
    if (actual == c::CType::Exact) return false;
    switch (use) {
    case Use::Operand: return is_literal && is_integer(kind) && !fits_int(kind);
    case Use::Result: return is_promoted(kind) && !quirks::is_result_seen_to_fit(c, value);
    case Use::CompoundOperand: return is_promoted(kind) && quirks::loses_range_in_compound_assignment(c, value);
    case Use::Address: return is_literal && !c[value].is_constant;
    case Use::Exact:
        if (builder.types.repr(type) == Repr::Enum) return actual != c::CType::Returned;
        return is_promoted(kind) || (is_literal && (is_unsigned(kind) || kind == TypeKind::Char));
    }
    return false;
}

} // namespace

c::ExprId cast_if_needed(Builder& builder, c::ExprId value, TypeId type, Use use) {
    if (!needs_cast(builder, value, type, use)) return value;
    // The type on the operand lets its range pass through the cast.
    if (use == Use::Exact) value = builder.c.typed(value, type);
    return builder.c.cast(use == Use::Address ? "uintptr_t" : builder.types.spell(type), value);
}

c::ExprId cast_choice_if_needed(Builder& builder, c::ExprId choice, std::span<const c::ExprId> arms, TypeId type) {
    const TypeKind kind = builder.program.types.kind(type);
    const auto loses_range = [&](c::ExprId arm) { return quirks::loses_range_in_choice(builder.c, arm, kind); };
    const bool is_seen_to_fit = arms.size() == 1 || std::none_of(arms.begin(), arms.end(), loses_range);
    return is_seen_to_fit ? choice : cast_if_needed(builder, choice, type, Use::Exact);
}

} // namespace wye::codegen
