// `if`, and what it shares with `match`: a list of branches, which becomes a `?:` or an if-else ladder.
#pragma once

#include "codegen/lower/ladder.h"
#include "codegen/lower/lowering.h"

namespace wye::codegen {

// Gives the value if it is a plain expression, and otherwise none, having delivered it.
c::ExprId lower_if_or_match(Lowering& cx, tree::ExprId id, Destination destination);
// `temporaries` were live before the condition. The rest are done with once the branch is.
Branch lower_branch(Lowering& cx, Condition chain, tree::ExprId body, Destination destination, uint32_t offset,
                    size_t temporaries);
c::ExprId finish_ladder(Lowering& cx, std::span<Branch> branches, TypeId type, Destination destination);

} // namespace wye::codegen
