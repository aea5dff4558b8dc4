// Loops, switches and the ends of functions, where C compilers misjudge the flow of control or cannot cope.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// C compilers recurse on `else if`, and SDCC is slow on more than this many. A longer ladder is cut into several.
inline constexpr size_t longest_else_if_chain = 320;

// GCC asks for a `return` even after an endless loop, and not every compiler knows that a panic is the end. This ends
// a function that gives a value with WYE_UNREACHABLE, unless any compiler can see that it has returned by then.
void mark_end_of_function(Builder& builder);

// GCC and Clang warn of the code that reads the array of a `for` with `yield`, if the loop's `body` leaves before it
// stores anything. Says whether it does, in which case that code is marked as unreachable.
bool leaves_array_unfilled(const Builder& builder, c::BlockId body, TypeId array);

// GCC and Clang warn of a `switch` on what they can see is a constant or a truth value, cast or not. Such a `key` goes
// in a temporary.
c::ExprId spill_obvious_switch_key(Builder& builder, c::ExprId key, TypeId type);

// Gives a loop's `body` with the WYE_KEEP_LOOP that loop_guards.h asks for, against the optimisers of GCC and Clang. It
// goes last, or first if a `continue` could skip it there.
c::BlockId add_loop_guard(Builder& builder, c::BlockId body, bool has_continue);

} // namespace wye::codegen::quirks
