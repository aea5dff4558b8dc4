// Lowers one instance of a Wye function to a C tree: its parameters, its result and its body.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// Fills in the builder's parameters and result and, unless the function is foreign, its body. With `is_c_main`, the
// function becomes C's `int main(void)`.
void lower_function(Builder& builder, Signatures& signatures, Constants& constants, LoopGuards::Cache& loop_guards,
                    SymbolId id, bool is_c_main);

} // namespace wye::codegen
