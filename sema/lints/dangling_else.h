// The warning for an `else` whose indentation belies the `if` that it belongs to.
#pragma once

#include "grammar/ast/ast.h"
#include "support/session.h"

namespace wye::lints {

void check_dangling_else(Session& session, const ast::Ast& ast);

} // namespace wye::lints
