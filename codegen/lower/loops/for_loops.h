// `for`, which becomes a counted loop over its range or over the positions of its elements.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

void lower_for(Lowering& cx, tree::ExprId id, TypeId type, Destination destination);

} // namespace wye::codegen
