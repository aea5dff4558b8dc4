// Checks the invariants of the syntax tree, on which the later stages rely.
#pragma once

#include <string>
#include <vector>

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye {

// One message for each broken invariant of a tree that the parser built, the prelude included:
// - Ids and lists are in range, required children are present, and no node has two parents.
// - A span is in one file, and inside its parent's span.
// - `Let` and `Shorthand` occur only in conditions.
// - There is no error node unless an error was reported.
std::vector<std::string> verify(const Session& session, const ast::Ast& tree);

} // namespace wye
