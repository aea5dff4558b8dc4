// A guard must not change what its `match` has tested: later arms would be chosen on stale grounds.
#pragma once

#include "sema/model/program.h"

namespace wye::patterns {

// An assignment to a place, or a mutable borrow of it.
struct Mutation {
    tree::ExprId place;
    Span span;
};

void check_guards(Program& program, const tree::Tree& tree, tree::Match match, std::span<const Mutation> in_guards);

} // namespace wye::patterns
