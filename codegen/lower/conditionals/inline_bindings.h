// Replaces the names that a pattern binds by their values, so that `let Some(x) = a && x > 0` is one C test.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen {

// `bindings` is a block of stores to variables, which `user` may read. The nodes of `user` are those from `first_node`
// up to `end_node`. If it is sound for every variable, puts the stored values in their places and gives true.
bool inline_bindings(Builder& builder, c::BlockId bindings, c::ExprId user, uint32_t first_node, uint32_t end_node);

} // namespace wye::codegen
