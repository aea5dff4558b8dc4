// `if`, and what it shares with `match`: a list of branches, which becomes a `?:` or an if-else ladder.
#pragma once

#include "codegen/lower/conditionals/ladder.h"
#include "codegen/lower/lowering.h"

namespace wye::codegen {

// Gives the value if it is one C expression. Otherwise delivers it to `destination`, and gives none.
c::ExprId lower_if_or_match(Lowering& cx, tree::ExprId id, Destination destination);
// `offset` is where the condition starts in the source. `temporaries` is how many were live before it; the rest die
// with the branch.
Branch lower_branch(Lowering& cx, Condition chain, tree::ExprId body, Destination destination, uint32_t offset,
                    size_t temporaries);
// Joins the branches into a `?:`, which it gives, or else emits them as statements and gives none.
c::ExprId finish_ladder(Lowering& cx, std::span<Branch> branches, TypeId type, Destination destination);

} // namespace wye::codegen
