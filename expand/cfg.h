// The predicates of `#[cfg]`, `#[cfg_attr]` and `cfg!`.
#pragma once

#include <span>

#include "expand/crate_graph.h"
#include "lexer/token.h"
#include "support/session.h"

namespace wye {

// `group` is a predicate and the token before and after it. It may end with a comma.
// A predicate that is malformed, or that needs a target and has none, is reported and counts as false.
bool cfg_holds(Session& session, const CrateSpec& crate, std::span<const Token> group, bool is_test);

} // namespace wye
