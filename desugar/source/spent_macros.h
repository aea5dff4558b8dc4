// Once every call is expanded, only another crate can need a macro.
#pragma once

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye {

// Takes out the root crate's definitions that are not exported, and the imports of them.
void remove_spent_macros(const Session& session, ast::Ast& tree);

} // namespace wye
