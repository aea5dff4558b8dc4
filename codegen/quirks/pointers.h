// Uses of pointers that C compilers refuse or get wrong.
#pragma once

#include <string>

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// SDCC stops with an internal error on a cast of `&((T *)0x1000)->member`, so that address goes in a temporary first.
c::ExprId spill_fixed_address(Builder& builder, c::ExprId pointer, TypeId type);

// SDCC will not compare the address of a local with other pointers, and GCC warns of comparing it with NULL. Either
// way, such an operand goes in a temporary.
c::ExprId spill_compared_address(Builder& builder, c::ExprId operand, TypeId type);

// GCC overlooks `may_alias` on a struct in pointer types that were declared before it, such as those of members. Says
// whether the pointer to `place` is therefore cast to the type that it has already.
bool repeats_aliasing_cast(Builder& builder, c::ExprId place, TypeId type);

// Reads a scalar of `type` through `pointer`, or writes `value` if there is one, in a function that does nothing else.
// Written in place, SDCC takes no notice of a cast that adds `volatile`, and TCC, PCC and cc65 narrow or drop a read
// whose value is not all needed.
c::ExprId access_volatile_in_function(Builder& builder, c::ExprId pointer, TypeId type, c::ExprId value = {});

// GCC takes a low address for a null pointer, and a variable for no larger than its type. Gives the pragmas that turn
// those warnings off, if the program makes such pointers.
std::string_view bounds_warning_pragmas(const Program& program);

// For SDCC on the 8051 a pointer also names its memory space, which an integer has no room for. Gives a `#warning`, if
// the program converts both ways. Most such programs are right, so it is no error.
std::string_view memory_space_warning(const Program& program);

} // namespace wye::codegen::quirks
