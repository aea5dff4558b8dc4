// What C compilers cannot take in the initialiser of a static.
#pragma once

#include "codegen/c/builder.h"
#include "sema/model/values.h"

namespace wye::codegen::quirks {

// SDCC defines a string twice if an initialiser casts it. WYE_TEXT_AS leaves the cast out for SDCC alone.
c::ExprId hide_cast_of_string(Builder& builder, c::ExprId pointer);

// In an initialiser SDCC takes a string literal only as a pointer to bytes. Any other `pointer` needs a named array.
bool stores_string_as_array(Unit& unit, TypeId pointer);

// The address of an array's first element. SDCC cannot find it by decay if the array is in a union, so there it is
// written `&array.at[0]`.
c::ExprId address_of_first_element(Builder& builder, c::ExprId array, TypeId type);

// No compiler's C89 has a constant for a NaN. Data that holds one is a union, whose first member has integers in place
// of the floats: see CTypes::spell_with_bits.
bool is_initialised_by_bits(Unit& unit, Value value);

} // namespace wye::codegen::quirks
