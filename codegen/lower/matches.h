// `match` and its arms: a `switch` where switches.h finds one, and otherwise a ladder.
#pragma once

#include "codegen/lower/ladder.h"
#include "codegen/lower/lowering.h"

namespace wye::codegen {

c::ExprId lower_match(Lowering& cx, tree::ExprId id, TypeId type, Destination destination);
std::vector<Branch> lower_arms(Lowering& cx, std::span<const tree::Arm> arms, c::ExprId matched,
                               Destination destination, bool is_total, bool is_variant_known);
bool retries_guard(Lowering& cx, const tree::Arm& arm);

} // namespace wye::codegen
