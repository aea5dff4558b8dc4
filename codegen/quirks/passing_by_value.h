// Faults in how Clang passes and returns structs. padded_results.h has one of TCC.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen::quirks {

// Clang can pass a struct by value without a copy, if the callee only reads it. Says whether the program could tell,
// by the address of `parameter`, in which case the callee makes the copy.
bool may_share_address_with_argument(Program& program, const tree::Local& parameter, TypeId type);

// Clang 14 copies a small enum as one integer. If its payload is unset, and a branch that is not taken would have set
// it by shifting too far, the tag is lost too. So a finished function that shifts by a variable gets a first statement
// that zeroes `result`, the place behind its out-pointer.
void clear_small_result(Builder& builder, c::ExprId result, TypeId type);

} // namespace wye::codegen::quirks
