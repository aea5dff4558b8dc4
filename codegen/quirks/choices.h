// Uses of `?:` that C compilers get wrong or warn of, and what may not be moved into an expression.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// SDCC takes `f() ? x : x` for `x`, and loses the call. Such a choice is written as an `if`.
bool loses_test_of_equal_arms(const c::Tree& c, c::ExprId test, c::ExprId then, c::ExprId otherwise);

// SDCC's 8051 back end gives a choice of addresses the memory space of its first arm. Such a choice is written as an
// `if`.
bool may_mix_memory_spaces(Builder& builder, std::span<const c::ExprId> arms, TypeId type);

// G++ warns of a choice between an enumerator and an integer, so there each enumerator is cast to `type`.
void cast_enumerators_among_integers(Builder& builder, std::span<c::ExprId> arms, TypeId type);

// These two say whether a variable must stay, where its `value` could take its place in the expressions from
// `first_node` up to `end_node`.

// GCC warns of comparing an address with NULL.
bool may_compare_address_with_null(const c::Tree& c, c::ExprId value, uint32_t first_node, uint32_t end_node);
// SDCC's 8051 back end would meet a choice of addresses, as above.
bool may_choose_between_addresses(Builder& builder, c::ExprId value, TypeId type, uint32_t first_node,
                                  uint32_t end_node);

} // namespace wye::codegen::quirks
