// The macros that format their arguments: `print!`, `panic!` and their like.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

void lower_print_or_panic(Lowering& cx, const tree::Expr& expr);

} // namespace wye::codegen
