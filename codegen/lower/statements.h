// Blocks, their statements, and `let`.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

// All of a block but its tail.
void lower_statements(Lowering& cx, const tree::Block& block);
void lower_block(Lowering& cx, const tree::Block& block, Destination destination);
void lower_let(Lowering& cx, tree::Declare declare);

} // namespace wye::codegen
