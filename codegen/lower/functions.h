// Lowers one instance of a Wye function to a C tree: its parameters, its result and its body.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

void lower_function(Builder& builder, Signatures& signatures, Constants& constants, LoopGuards::Cache& loop_guards,
                    SymbolId id, bool is_c_main);

} // namespace wye::codegen
