// The syntax tree as text, for those who work on the compiler.
#pragma once

#include <string>

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye {

// The user's own items, indented, one node to a line: `role: Kind fields @line:column`.
std::string dump(const Session& session, const ast::Ast& tree);

} // namespace wye
