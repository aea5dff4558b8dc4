// `=` and the compound assignments. The value is evaluated before the place.
#pragma once

#include "codegen/lower/lowering.h"

namespace wye::codegen {

void lower_assign(Lowering& cx, tree::Assign assignment);
void lower_compound_assign(Lowering& cx, const tree::Expr& expr);

} // namespace wye::codegen
