// `match` and its arms: a `switch` where switches.h finds one, and otherwise a ladder.
#pragma once

#include "codegen/lower/conditionals/ladder.h"
#include "codegen/lower/lowering.h"

namespace wye::codegen {

// Gives what lower_if_or_match gives.
c::ExprId lower_match(Lowering& cx, tree::ExprId id, TypeId type, Destination destination);
// With `is_total`, one of the arms is sure to match, so the last needs no test. `is_key_known` is as for test_pattern.
std::vector<Branch> lower_arms(Lowering& cx, std::span<const tree::Arm> arms, c::ExprId matched,
                               Destination destination, bool is_total, bool is_key_known);
// Whether the guard must run again for each way that the pattern matches, because the difference could be seen.
bool retries_guard(Lowering& cx, const tree::Arm& arm);

} // namespace wye::codegen
