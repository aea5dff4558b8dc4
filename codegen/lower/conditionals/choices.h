// Writes a ladder as a chain of `?:`, where each of its branches is one value.
#pragma once

#include "codegen/lower/conditionals/ladder.h"
#include "codegen/lower/lowering.h"

namespace wye::codegen {

// The branches have been lowered into `destination`. Gives one expression for the value that they deliver, or else
// none, and then has emitted nothing.
c::ExprId write_as_choice(Lowering& cx, std::span<Branch> branches, TypeId type, Destination destination);

} // namespace wye::codegen
